#pragma once

#include <algorithm>
#include <cmath>
#include <functional>

#include "lib/record/series.hpp"
#include "lib/sampling/sampler/vector_sampler.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"

// Samplers that follow the test's plan instead of their own.
namespace ielp::testing {

/// Its walls are so thick that they leave just `room` planes for the ring.
inline Stay stay_within(const Triple& room, int sweeps, const Triple& brick = {3, 3, 3}) {
  Stay stay = {.brick = brick, .sweeps = sweeps};
  for (int axis = 0; axis < 3; ++axis) stay.wall[axis] = brick[axis] * kLaneGrid[axis] - room[axis];
  return stay;
}

inline SamplerSettings scalar(SamplerSettings settings) {
  settings.moves = MoveSet::scalar;
  return settings;
}

inline std::unique_ptr<Sampler> started(const SamplerSettings& settings, const VectorPlan& plan) {
  return std::make_unique<VectorSampler>(settings, started(scalar(settings)),
                                         [plan](int, std::uint64_t) { return plan; });
}

/// The blocks of a run, and how often it ended a round with a ring too large for each torus.
struct Rounds {
  std::vector<Block> blocks;
  double sitting_out = 0;
  double pinned = 0;
};

inline Rounds run_rounds(Sampler& sampler, int m, int rounds_per_block, std::uint64_t attempts,
                         const VectorSettings& tori = {}) {
  std::uint64_t round = 0;
  Moments sitting_out;
  Moments pinned;
  std::vector<Block> blocks = sample_blocks(rounds_per_block, [&](Block& block) {
    sampler.run(attempts, m, numbered_stream(round++), block);
    take_snapshot(sampler.ring(), sampler.contacts(), block);
    const Triple extent = extent_of(sampler.ring());
    sitting_out.add(tori.roomy.holds(extent) ? 0 : 1);
    pinned.add(tori.roomy.holds(extent) && !tori.tight.holds(extent) ? 1 : 0);
  });
  return {std::move(blocks), sitting_out.mean(), pinned.mean()};
}

inline bool is_about_a_third(double share) { return share > 0.2 && share < 0.5; }

}  // namespace ielp::testing
