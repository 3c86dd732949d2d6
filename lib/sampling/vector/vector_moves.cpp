#include "lib/sampling/vector/vector_moves.hpp"

#include <algorithm>
#include <memory>

#include "lib/sampling/moves/known_terms.hpp"
#include "lib/sampling/vector/anchors.hpp"
#include "lib/sampling/vector/batch_rebridge.hpp"

namespace ielp {
namespace {

/// Swept in about 25 microseconds.
constexpr int kCellsPerQuestion = 200;
/// Of a drop's sites, that the roomy window holds.
constexpr double kLeastShareInside = 0.8;

template <int D>
struct Workspace {
  Anchors<D> anchors;
  Window<D> window;
  RingPassage<D> passage;
  BatchRebridge<D> rebridge;

  static std::size_t bytes_for(int m, const WindowShape& shape) {
    return Window<D>::bytes_for(shape) + RingPassage<D>::bytes_for(shape.cell_count() * kLanes) +
           m + BatchRebridge<D>::bytes_for(m);
  }
};

template <int D>
Workspace<D>& shared_workspace() {
  thread_local const auto workspace = std::make_unique<Workspace<D>>();
  return *workspace;
}

}  // namespace

bool vector_moves_serve(const Ensemble& ensemble) {
  return ensemble.dimension <= 3 && has_only_known_terms(ensemble);
}

VectorMoves::VectorMoves(const Weight& weight, int dimension, int m, const VectorSettings& settings,
                         Instructions cap)
    : weight_(weight),
      dimension_(dimension),
      settings_(settings),
      cap_(cap),
      sweeper_(weight, dimension, m, settings.price, settings.anchors) {}

Visit VectorMoves::visit(Steps& ring, std::uint64_t samples, Generator& random, Block& block,
                         const Interrupt& interrupt) {
  const auto stay = [&](const Stay& where, std::uint64_t share) {
    return dimension_ == 2 ? stay_in<2>(where, ring, share, random, block, interrupt)
                           : stay_in<3>(where, ring, share, random, block, interrupt);
  };
  const Stay& roomy = settings_.roomy;
  const std::uint64_t early = samples * roomy.sweeps / (roomy.sweeps + settings_.tight.sweeps);
  const Visit first = stay(roomy, early);
  if (first == Visit::interrupted) return first;
  return stay(settings_.tight, samples - early) == Visit::interrupted ? Visit::interrupted : first;
}

template <int D>
Visit VectorMoves::stay_in(const Stay& stay, Steps& ring, std::uint64_t samples, Generator& random,
                           Block& block, const Interrupt& interrupt) {
  auto& [anchors, window, passage, rebridge] = shared_workspace<D>();
  const auto length = static_cast<int>(ring.size());
  anchors.draw(ring, settings_.anchors, weight_.box(), stay.planes, random);
  window.reset(stay.shape, anchors.interior());
  const int inside = passage.put_in(window, ring, anchors.first());
  if (inside == 0) {
    SampleClock(samples, 1, block).tick(length);
    return Visit::sat_out;
  }
  anchors.pin(window);

  SampleClock clock(samples, std::uint64_t{1} * stay.sweeps * Sweeper::columns(D, stay.shape),
                    block);
  const int every = settings_.sweeps_per_rebridge;
  const int first_rebridge = every > 0 ? random.below(every) : 0;
  const int sweeps_per_question = 1 + kCellsPerQuestion / stay.shape.cell_count();
  sweeper_.start(length, random);
  for (int sweep = 0; sweep < stay.sweeps; ++sweep) {
    if (every > 0 && sweep % every == first_rebridge) {
      block.moves[kRebridge] +=
          rebridge.run(window, passage, weight_, sweeper_.length(), random, cap_);
    }
    if (sweep > 0 && sweep % settings_.sweeps_per_drift == 0) anchors.drift(window, random);
    sweeper_.sweep(window, random, clock, cap_);
    if (sweep % sweeps_per_question == 0 && interrupts(interrupt)) return Visit::interrupted;
  }
  passage.take_out(window, sweeper_.length(), random, cap_, ring);
  return inside < kLeastShareInside * length ? Visit::sat_out : Visit::made;
}

std::size_t VectorMoves::shared_bytes(int dimension, int m, const VectorSettings& settings) {
  const WindowShape shape =
      std::ranges::max(settings.roomy.shape, settings.tight.shape, {}, &WindowShape::cell_count);
  return dimension == 3 ? Workspace<3>::bytes_for(m, shape) : Workspace<2>::bytes_for(m, shape);
}

}  // namespace ielp
