#include <gtest/gtest.h>

#include "tests/lib/sampling/vector/plans.hpp"

namespace ielp::testing {
namespace {

struct Case {
  SamplerSettings settings;
  VectorPlan plan;
};

/// Some of the rings sit out, some are pinned, and some meet the walls of one plane.
std::vector<Case> random_cases(int count) {
  Generator random = numbered_stream(7);
  std::vector<Case> cases(count);
  for (auto& [settings, plan] : cases) {
    settings = {.m = 4 + random.below(8 << random.below(8)),
                .beta = 0.25 + random.unit(),
                .ensemble = {.fugacity = std::exp(3 * random.unit() - 1),
                             .topology = random.below(4) == 0 ? Topology::fixed : Topology::any}};
    VectorSettings& moves = plan.moves;
    for (int axis = 0; axis < 3; ++axis) {
      moves.tight.brick[axis] = kSmallestBrick + random.below(2);
      moves.roomy.brick[axis] = moves.tight.brick[axis] + random.below(2);
      moves.tight.wall[axis] = 1 + random.below(2) * random.below(10);
    }
    moves.tight.sweeps = 1 + random.below(4);
    moves.pinned_sweeps = 1 + random.below(3);
    moves.price =
        std::min(static_cast<int>((4 + 4 * random.unit()) / settings.beta), Tariff::kHighestPrice);
    moves.sweeps_per_rebridge =
        settings.ensemble.topology == Topology::any ? 1 + random.below(3) : 0;
    plan.visits = 1 + random.below(4);
    plan.attempts_at_home = random.below(2 * settings.m);
  }
  return cases;
}

Block run(Sampler& sampler, int m, int first_round, int rounds) {
  Block block;
  for (int round = first_round; round < first_round + rounds; ++round) {
    sampler.run(1000, m, numbered_stream(round), block);
  }
  return block;
}

TEST(VectorSampler, KeepsTheRingClosedSelfAvoidingAndCounted) {
  Tally visits;
  for (const auto& [settings, plan] : random_cases(40)) {
    SCOPED_TRACE(describe(settings));
    const auto sampler = started(settings, plan);
    for (int round = 0; round < 10; ++round) {
      visits += run(*sampler, settings.m, round, 1).moves[kVector];
      ASSERT_TRUE(is_polygon(sampler->ring(), 3));
      ASSERT_LE(std::ssize(sampler->ring()), settings.m);
      ASSERT_EQ(sampler->contacts(), count_contacts(sampler->ring()));
    }
  }
  EXPECT_GT(visits.accepted, visits.attempted / 2);
}

TEST(VectorSampler, GivesTheSameDigitsWithEveryInstructionSet) {
  for (auto [settings, plan] : random_cases(15)) {
    SCOPED_TRACE(describe(settings));
    const auto best = started(settings, plan);
    const Block expected = run(*best, settings.m, 0, 8);
    for (const Instructions cap : {Instructions::baseline, Instructions::avx2}) {
      settings.instructions = cap;
      const auto capped = started(settings, plan);
      EXPECT_EQ(run(*capped, settings.m, 0, 8), expected);
      EXPECT_EQ(ring_of(*capped), ring_of(*best));
    }
  }
}

TEST(VectorSampler, TreatsARingThatTravelledLikeOneThatStayed) {
  const std::vector<Case> cases = random_cases(16);
  for (std::size_t index = 1; index < cases.size(); ++index) {
    const auto& [settings, plan] = cases[index];
    SCOPED_TRACE(describe(settings));
    const auto stayed = started(settings, plan);
    const auto travelled = started(settings, plan);
    run(*stayed, settings.m, 0, 5);
    const Steps ring = ring_of(*stayed);
    const Block expected = run(*stayed, settings.m, 5, 3);

    run(*travelled, settings.m, 100, 2);
    travelled->load(unpack(pack(ring)));
    const Case& other = cases[index - 1];
    const auto neighbour = started(other.settings, other.plan);
    Block found;
    for (int round = 5; round < 8; ++round) {
      run(*neighbour, other.settings.m, round, 1);  // on the same torus
      travelled->run(1000, settings.m, numbered_stream(round), found);
    }
    EXPECT_EQ(found, expected);
    EXPECT_EQ(ring_of(*travelled), ring_of(*stayed));
  }
}

TEST(VectorSampler, TakesAsManySamplesAsTheScalarMovesWhereverTheRingIs) {
  const SamplerSettings settings = {16, 0.5, {3}};
  const VectorSettings moves = {.roomy = stay_within({4, 4, 3}, 2),
                                .tight = stay_within({3, 3, 3}, 3),
                                .pinned_sweeps = 1,
                                .price = 11};
  const auto sampler = started(settings, {moves, 3, 20});
  const auto reference = started(scalar(settings));
  Generator random = numbered_stream(0);
  Tally visits;
  for (int round = 0; round < 100; ++round) {
    const int attempts = 1 + random.below(2 << random.below(15));
    Block found;
    Block expected;
    sampler->run(attempts, settings.m, numbered_stream(round), found);
    reference->run(attempts, settings.m, numbered_stream(round), expected);
    ASSERT_EQ(found[kLength].count, expected[kLength].count) << attempts;
    visits += found.moves[kVector];
  }
  EXPECT_GT(visits.accepted, 30U);
  EXPECT_GT(visits.attempted - visits.accepted, 30U);
}

}  // namespace
}  // namespace ielp::testing
