#include <gtest/gtest.h>

#include "tests/lib/sampling/vector/deviations.hpp"
#include "tests/lib/sampling/vector/plans.hpp"

namespace ielp::testing {
namespace {

struct ExactCase {
  SamplerSettings settings;
  int price = 0;
  int anchors = 1;
  Point brick{};
  Point planes{};                      ///< that many of the rings exceed
  std::uint64_t attempts_at_home = 0;  ///< with none, the vector moves do all the mixing
};

std::vector<Block> run_case(const ExactCase& chain, int rounds = 300) {
  const bool rebridges = chain.settings.ensemble.topology == Topology::any;
  const Point room_for_all = {9, 9, chain.planes[2] > 0 ? 9 : 0};
  const VectorSettings moves = {.roomy = stay_within(chain.planes, 3, chain.brick),
                                .tight = stay_within(room_for_all, 1),
                                .anchors = chain.anchors,
                                .price = chain.price,
                                .sweeps_per_rebridge = rebridges ? 2 : 0};
  return run_rounds(*started(chain.settings, {moves, 1, chain.attempts_at_home}), chain.settings.m,
                    rounds, 200);
}

double deviation_from_exact(const std::vector<Block>& blocks, const SamplerSettings& settings) {
  const auto& [m, beta, ensemble] = std::tie(settings.m, settings.beta, settings.ensemble);
  return worst_deviation_with_histogram(
      blocks, ensemble.is_plain() ? exact_chain(ensemble.dimension, m, beta, ensemble.fugacity)
                                  : exact_chain(ensemble, m, beta));
}

void expect_exact(std::initializer_list<ExactCase> cases) {
  for (const ExactCase& chain : cases) {
    SCOPED_TRACE(describe(chain.settings));
    const std::vector<Block> blocks = run_case(chain);
    EXPECT_LT(deviation_from_exact(blocks, chain.settings), kChanceDeviation);
    EXPECT_GT(share_sat_out(blocks), 0.02) << "the window should cut many rings";
  }
}

TEST(VectorEnumerationStatistics, IsMatchedByFreeFlexibleRings) {
  expect_exact({{{16, 0.5}, 11, 2, {3, 3, 3}, {4, 4, 3}},
                {{17, 0.269, {3, 0.5}}, 20, 1, {4, 3, 5}, {3, 4, 3}},
                {{16, 1.2, {3, 0.4, Topology::fixed}}, 6, 3, {3, 5, 3}, {3, 3, 3}},
                // At this price no demon can pay for growth that makes only one contact.
                {{13, 0.15, {3, 2}}, Fees::kHighestPrice, 2, {5, 4, 4}, {4, 3, 3}, 12}});
}

TEST(VectorEnumerationStatistics, IsMatchedByStiffAndConfinedRings) {
  // Some windows are tied to the box, and some are narrower than it.
  expect_exact({{{14, 0.3, stiff_in_box(3, 0.8)}, 20, 2, {3, 3, 3}, {3, 4, 3}},
                {{14, 0.3, stiff_in_box(3, 0, {0, 0, 2})}, 15, 2, {3, 4, 3}, {4, 3, 2}},
                {{15, 0.4, stiff_in_box(3, -0.4, {0, 3, 2})}, 12, 3, {4, 3, 3}, {3, 2, 4}},
                {{14, 0.5, stiff_in_box(3, 0.5, {3, 3, 3})}, 11, 2, {3, 3, 3}, {3, 2, 3}},
                {{14, 0.5, stiff_in_box(3, 0.3, {4, 0, 0}, 0.6, Topology::fixed)},
                 11,
                 1,
                 {3, 3, 4},
                 {3, 3, 3}}});
}

TEST(VectorEnumerationStatistics, IsMatchedInThePlane) {
  expect_exact({{{22, 0.8, {2}}, 18, 2, {3, 3}, {5, 4}},
                {{21, 1.4, {2, 0.6}}, 8, 1, {4, 5}, {4, 6}},
                {{20, 0.8, stiff_in_box(2, 0.6, {0, 4})}, 24, 2, {3, 4}, {5, 4}},
                {{20, 1, stiff_in_box(2, -0.5, {5, 6})}, 16, 3, {5, 3}, {4, 4}}});
}

TEST(VectorEnumerationStatistics, APlantedFactorOfNFails) {
  ExactCase planted = {{16, 0.5}, 11, 2, {3, 3, 3}, {4, 4, 3}};
  planted.settings.growth_ratio = [](int m, int length) {
    return elastic_growth_ratio(m, length) * (length + 2) / length;
  };
  EXPECT_GT(deviation_from_exact(run_case(planted), planted.settings), 2 * kChanceDeviation);
}

TEST(VectorEnumerationStatistics, APlantedErrorInTheBendsOrTheBoxFails) {
  const ExactCase chain = {{14, 0.3, stiff_in_box(3, 0.8, {0, 0, 3})}, 20, 2, {3, 3, 3}, {3, 4, 3}};
  const std::vector<Block> blocks = run_case(chain);
  EXPECT_GT(deviation_from_exact(blocks, {14, 0.3, stiff_in_box(3, 0.9, {0, 0, 3})}),
            kChanceDeviation);
  EXPECT_GT(deviation_from_exact(blocks, {14, 0.3, stiff_in_box(3, 0.8, {0, 0, 4})}),
            kChanceDeviation);
}

}  // namespace
}  // namespace ielp::testing
