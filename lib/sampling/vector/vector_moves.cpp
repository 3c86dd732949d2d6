#include "lib/sampling/vector/vector_moves.hpp"

namespace ielp {
namespace {

/// Swept in about 25 microseconds.
constexpr int kCellsPerQuestion = 200;

struct Workspace {
  Torus torus;
  Walls walls;
  Walk walk;
  BatchRebridge rebridge;
};

Workspace& shared_workspace() {
  thread_local const auto workspace = std::make_unique<Workspace>();
  return *workspace;
}

}  // namespace

bool Stay::holds(const Triple& extent) const {
  for (int axis = 0; axis < 3; ++axis) {
    if (extent[axis] + wall[axis] > brick[axis] * kLaneGrid[axis]) return false;
  }
  return true;
}

VectorMoves::VectorMoves(const Weight& weight, int m, const VectorSettings& settings,
                         Instructions cap)
    : settings_(settings), cap_(cap), sweeper_(weight, m, settings.price) {}

Visit VectorMoves::visit(Steps& ring, std::uint64_t samples, Generator& random, Block& block,
                         const Interrupt& interrupt) {
  const Stay& roomy = settings_.roomy;
  const Stay& tight = settings_.tight;
  if (!roomy.holds(extent_of(ring))) {
    SampleClock(samples, 1, block).tick(static_cast<int>(ring.size()));
    return Visit::sat_out;
  }
  const std::uint64_t early = samples * roomy.sweeps / (roomy.sweeps + tight.sweeps);
  if (stay_on(roomy, Limits::walls, ring, early, random, block, interrupt) == Visit::interrupted) {
    return Visit::interrupted;
  }
  if (tight.holds(extent_of(ring))) {
    return stay_on(tight, Limits::walls, ring, samples - early, random, block, interrupt);
  }
  return stay_on({roomy.brick, roomy.wall, settings_.pinned_sweeps}, Limits::pinned, ring,
                 samples - early, random, block, interrupt);
}

Visit VectorMoves::stay_on(const Stay& stay, Limits bounds, Steps& ring, std::uint64_t samples,
                           Generator& random, Block& block, const Interrupt& interrupt) {
  auto& [torus, walls, walk, rebridge] = shared_workspace();
  torus.reshape(stay.brick);
  // A sweep's order singles out places, so the ring's place must be uniformly random.
  put_on(torus, ring, random.below(torus.site_count()));
  bounds == Limits::pinned ? walls.pin(torus) : walls.surround(torus, stay.wall);

  SampleClock clock(samples, std::uint64_t{1} * stay.sweeps * Sweeper::columns(torus), block);
  const int every = settings_.sweeps_per_rebridge;
  const int sweeps_per_question = 1 + kCellsPerQuestion / torus.cell_count();
  sweeper_.start(static_cast<int>(ring.size()), random);
  for (int sweep = 0; sweep < stay.sweeps; ++sweep) {
    if (every > 0 && sweep % every == 0) {
      block.moves[kRebridge] += rebridge.run(torus, walk, sweeper_.length(), random, cap_);
    }
    sweeper_.sweep(torus, walls, random, clock, cap_);
    if (sweep % sweeps_per_question == 0 && interrupts(interrupt)) return Visit::interrupted;
  }
  walk.take_off(torus, sweeper_.length(), random, cap_, ring);
  return Visit::made;
}

std::size_t VectorMoves::shared_bytes(int m, const VectorSettings& settings) {
  const Triple& brick = settings.roomy.brick;
  return sizeof(Workspace) + Torus::bytes_for(brick) +
         Walk::bytes_for(brick[0] * brick[1] * brick[2] * kLanes) + BatchRebridge::bytes_for(m);
}

}  // namespace ielp
