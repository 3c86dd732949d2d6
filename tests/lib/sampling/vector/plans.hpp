#pragma once

#include "lib/record/series.hpp"
#include "lib/sampling/sampler/vector_sampler.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"

// Samplers that follow the test's plan instead of their own.
namespace ielp::testing {

/// In a window with just enough bricks for an interior of that many `planes`.
inline Stay stay_within(const Point& planes, int sweeps, const Point& brick = {3, 3, 3}) {
  Stay stay = {.shape = {{1, 1, 1}, {1, 1, 1}}, .planes = planes, .sweeps = sweeps};
  for (int axis = 0; axis < 3 && planes[axis] > 0; ++axis) {
    stay.shape.brick[axis] = brick[axis];
    stay.shape.lanes[axis] = (planes[axis] + 1) / brick[axis] + 1;
  }
  return stay;
}

/// Any bricks, on any grid of lanes.
inline Stay random_stay(int dimension, Generator& random) {
  Stay stay = {.shape = {{1, 1, 1}, {1, 1, 1}}, .sweeps = 1 + random.below(4)};
  int lanes_left = kLanes;
  const int first_axis = random.below(dimension);
  for (int done = 0; done < dimension; ++done) {
    const int axis = (first_axis + done) % dimension;
    const bool takes_all = done == dimension - 1 && random.below(2) == 0;
    stay.shape.lanes[axis] = takes_all ? lanes_left : 1 + random.below(std::min(lanes_left, 10));
    stay.shape.brick[axis] = kSmallestBrick + random.below(3);
    lanes_left /= stay.shape.lanes[axis];
    const int most = stay.shape.side(axis) - 2;
    stay.planes[axis] = random.below(2) == 0 ? most : 1 + random.below(most);
  }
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

inline std::vector<Block> run_rounds(Sampler& sampler, int m, int rounds_per_block,
                                     std::uint64_t attempts) {
  std::uint64_t round = 0;
  return sample_blocks(rounds_per_block, [&](Block& block) {
    sampler.run(attempts, m, numbered_stream(round++), block);
    take_snapshot(sampler.ring(), sampler.contacts(), block);
  });
}

/// Of the visits, those in which much of the ring lay outside the roomy window.
inline double share_sat_out(std::span<const Block> blocks) {
  const Tally visits = merged(blocks).moves[kVector];
  return 1 - static_cast<double>(visits.accepted) / static_cast<double>(visits.attempted);
}

}  // namespace ielp::testing
