#include <gtest/gtest.h>

#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/lib/sampling/vector/plans.hpp"

namespace ielp::testing {
namespace {

struct ExactCase {
  SamplerSettings settings;
  int price = 0;
  Triple brick{};
  Triple room{};  ///< that about a third of the rings exceed
};

constexpr Triple kRoomForAll = {8, 8, 8};
const std::array<ExactCase, 5> kCases = {{
    {{16, 0.5, {3}}, 11, {3, 3, 3}, {4, 4, 3}},
    {{17, 0.269, {3, 0.5}}, 20, {4, 3, 5}, {3, 4, 3}},
    {{16, 1.2, {3, 0.4, Topology::fixed}}, 6, {3, 5, 3}, {3, 3, 3}},
    {{13, 0.15, {3, 2}}, Tariff::kHighestPrice, {5, 4, 4}, {4, 3, 3}},
    {{10, 0.8, {3, 1, Topology::fixed}}, 3, {3, 3, 6}, {3, 2, 4}},
}};

/// So few hash-set attempts that the vector moves do most of the mixing.
Rounds run_case(const ExactCase& chain, const Triple& roomy, const Triple& tight) {
  const VectorSettings moves = {
      .roomy = stay_within(roomy, 1, chain.brick),
      .tight = stay_within(tight, 2),
      .pinned_sweeps = 1,
      .price = chain.price,
      .sweeps_per_rebridge = chain.settings.ensemble.topology == Topology::any ? 2 : 0};
  const auto sampler = started(chain.settings, {moves, 1, 12});
  return run_rounds(*sampler, chain.settings.m, 500, 200, moves);
}

double deviation_from_exact(const Rounds& rounds, const SamplerSettings& settings) {
  return worst_deviation_with_histogram(
      rounds.blocks, exact_chain(3, settings.m, settings.beta, settings.ensemble.fugacity));
}

TEST(VectorEnumerationStatistics, IsMatchedWhenAThirdOfTheRingsSitOut) {
  for (const ExactCase& chain : kCases) {
    SCOPED_TRACE(describe(chain.settings));
    const Rounds rounds = run_case(chain, chain.room, chain.room);
    EXPECT_LT(deviation_from_exact(rounds, chain.settings), kChanceDeviation);
    EXPECT_PRED1(is_about_a_third, rounds.sitting_out);

    const Tally visits = merged(rounds.blocks).moves[kVector];
    EXPECT_PRED1(is_about_a_third, 1 - 1.0 * visits.accepted / visits.attempted);
  }
}

TEST(VectorEnumerationStatistics, IsMatchedWhenAThirdOfTheRingsArePinned) {
  for (const ExactCase& chain : kCases) {
    SCOPED_TRACE(describe(chain.settings));
    const Rounds rounds = run_case(chain, kRoomForAll, chain.room);
    EXPECT_LT(deviation_from_exact(rounds, chain.settings), kChanceDeviation);
    EXPECT_PRED1(is_about_a_third, rounds.pinned);
  }
}

TEST(VectorEnumerationStatistics, IsMatchedWithoutTheHashSetMovesIfAllRingsFit) {
  const SamplerSettings settings = {16, 0.5, {3}};
  const auto sampler = started(settings, {.moves = {.roomy = {}, .tight = {}, .price = 11}});
  EXPECT_LT(deviation_from_exact(run_rounds(*sampler, settings.m, 1000, 200), settings),
            kChanceDeviation);
}

TEST(VectorEnumerationStatistics, APlantedFactorOfNFails) {
  SamplerSettings planted = {16, 0.5, {3}};
  planted.growth_ratio = [](int m, int length) {
    return elastic_growth_ratio(m, length) * (length + 2) / length;
  };
  const auto sampler = started(planted, {.moves = {.roomy = {}, .tight = {}, .price = 11}});
  EXPECT_GT(deviation_from_exact(run_rounds(*sampler, planted.m, 1000, 200), planted),
            2 * kChanceDeviation);
}

}  // namespace
}  // namespace ielp::testing
