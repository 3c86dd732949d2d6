#include "lib/sampling/vector/vector_moves.hpp"

namespace ielp {
namespace {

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

VectorMoves::VectorMoves(const ChainWeight& weight, const VectorSettings& settings,
                         Instructions cap)
    : settings_(settings), cap_(cap), sweeper_(weight, settings.price) {}

bool VectorMoves::visit(Steps& ring, std::uint64_t samples, Generator& random, Block& block) {
  const Stay& roomy = settings_.roomy;
  const Stay& tight = settings_.tight;
  if (!roomy.holds(extent_of(ring))) {
    SampleClock(samples, 1, block).tick(static_cast<int>(ring.size()));
    return false;
  }
  const std::uint64_t early = samples * roomy.sweeps / (roomy.sweeps + tight.sweeps);
  stay_on(roomy, Bounds::walls, ring, early, random, block);
  if (tight.holds(extent_of(ring))) {
    stay_on(tight, Bounds::walls, ring, samples - early, random, block);
  } else {
    stay_on({roomy.brick, roomy.wall, settings_.pinned_sweeps}, Bounds::pinned, ring,
            samples - early, random, block);
  }
  return true;
}

void VectorMoves::stay_on(const Stay& stay, Bounds bounds, Steps& ring, std::uint64_t samples,
                          Generator& random, Block& block) {
  auto& [torus, walls, walk, rebridge] = shared_workspace();
  torus.reshape(stay.brick);
  // A sweep's order singles out places, so the ring's place must be uniformly random.
  put_on(torus, ring, random.below(torus.site_count()));
  bounds == Bounds::pinned ? walls.pin(torus) : walls.surround(torus, stay.wall);

  SampleClock clock(samples, std::uint64_t{1} * stay.sweeps * Sweeper::columns(torus), block);
  const int every = settings_.sweeps_per_rebridge;
  sweeper_.start(static_cast<int>(ring.size()), random);
  for (int sweep = 0; sweep < stay.sweeps; ++sweep) {
    if (every > 0 && sweep % every == 0) {
      block.moves[kRebridge] += rebridge.run(torus, walk, sweeper_.length(), random, cap_);
    }
    sweeper_.sweep(torus, walls, random, clock, cap_);
  }
  walk.take_off(torus, sweeper_.length(), random, cap_, ring);
}

std::size_t VectorMoves::shared_bytes(int m, const VectorSettings& settings) {
  const Triple& brick = settings.roomy.brick;
  return sizeof(Workspace) + Torus::bytes_for(brick) +
         Walk::bytes_for(brick[0] * brick[1] * brick[2] * kLanes) + BatchRebridge::bytes_for(m);
}

}  // namespace ielp
