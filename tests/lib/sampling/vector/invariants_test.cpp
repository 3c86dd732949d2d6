#include <gtest/gtest.h>

#include "tests/lib/sampling/vector/plans.hpp"

namespace ielp::testing {
namespace {

struct Case {
  SamplerSettings settings;
  VectorPlan plan;
};

/// Some of the rings are stiff or confined, and many reach out of their windows.
std::vector<Case> random_cases(int count) {
  Generator random = numbered_stream(7);
  std::vector<Case> cases(count);
  for (auto& [settings, plan] : cases) {
    settings = {.m = 4 + random.below(8 << random.below(8)),
                .beta = 0.25 + random.unit(),
                .ensemble = {.fugacity = std::exp(3 * random.unit() - 1),
                             .topology = random.below(4) == 0 ? Topology::fixed : Topology::any}};
    Ensemble& ensemble = settings.ensemble;
    if (ensemble.topology == Topology::any) ensemble.dimension = 2 + random.below(2);
    if (random.below(2) == 0) ensemble.couplings[kNumberOf<Bends>] = 2 * random.unit() - 1;
    if (random.below(2) == 0)
      ensemble.box.planes[random.below(ensemble.dimension)] = 2 + random.below(8);
    VectorSettings& moves = plan.moves;
    moves.roomy = random_stay(ensemble.dimension, random);
    moves.tight = random_stay(ensemble.dimension, random);
    moves.anchors = 1 + random.below(5);
    moves.price =
        std::clamp(static_cast<int>((2 + 2 * random.unit()) *
                                    units_per_contact(ensemble.dimension) / settings.beta),
                   8, Fees::kHighestPrice);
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
      ASSERT_TRUE(is_polygon(sampler->ring(), settings.ensemble.dimension));
      ASSERT_GT(settings.ensemble.box.places(bounds_of(sampler->ring()).spans()), 0);
      ASSERT_LE(std::ssize(sampler->ring()), settings.m);
      ASSERT_EQ(sampler->contacts(), count_contacts(sampler->ring()));
    }
  }
  EXPECT_GT(visits.accepted, 100U);
  EXPECT_GT(visits.attempted - visits.accepted, 100U);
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
      run(*neighbour, other.settings.m, round, 1);  // on the same window
      travelled->run(1000, settings.m, numbered_stream(round), found);
    }
    EXPECT_EQ(found, expected);
    EXPECT_EQ(ring_of(*travelled), ring_of(*stayed));
  }
}

TEST(VectorSampler, TakesAsManySamplesAsTheScalarMovesWhereverTheRingIs) {
  const SamplerSettings settings = {16, 0.5, {3}};
  const VectorSettings moves = {
      .roomy = stay_within({3, 3, 3}, 2), .tight = stay_within({1, 2, 2}, 3), .price = 11};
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
