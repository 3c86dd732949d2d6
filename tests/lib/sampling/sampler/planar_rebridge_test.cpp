#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "lib/base/stats/series.hpp"
#include "lib/sampling/sampler/tuned_sampler.hpp"
#include "tests/lib/sampling/sampler/full_rings.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

constexpr int kSide = 6;
constexpr int kFull = kSide * kSide;

/// One bit for each site's bond along +x, and one for that along +y.
using BondMap = std::array<std::uint64_t, 2>;

BondMap bond_map(std::span<const Step> ring) {
  const Point low = bounds_of(ring).low;
  BondMap map{};
  int site = -low[0] - kSide * low[1];
  for (const Step step : ring) {
    const int next = site + sign_of(step) * (axis_of(step) == 0 ? 1 : kSide);
    map[axis_of(step)] |= std::uint64_t{1} << std::min(site, next);
    site = next;
  }
  return map;
}

/// The mean of a value that `next` gives after each move, from 64 blocks.
SeriesSummary mean_of(int per_block, const std::function<double()>& next) {
  Series series;
  for (const Block& block : sample_blocks(per_block, [&](Block& to) { to[kLength].add(next()); })) {
    series.push_back({1, 1, block[kLength].mean(), 1});
  }
  return summarize(std::span(&series, 1));
}

struct FullBox {
  explicit FullBox(double stiffness) : batch(kFull, {stiff_in_box(2, stiffness), 0}) {
    ring.assign(full_rings().front());
  }
  int bends_after_a_batch() {
    batch.run(ring, random);
    return Bends::value(ring.steps());
  }

  CursorRing<2> ring{kFull};
  PlanarRebridge batch;
  Generator random = numbered_stream(0);
};

double exact_bends(double stiffness) {
  double total = 0;
  double bends = 0;
  for (const Steps& ring : full_rings()) {
    total += std::exp(-stiffness * Bends::value(ring));
    bends += std::exp(-stiffness * Bends::value(ring)) * Bends::value(ring);
  }
  return bends / total;
}

/// Of independent counts from their expected values, in standard deviations of chi^2.
double excess_of_chi2(const std::vector<std::pair<int, double>>& counts) {
  double chi2 = 0;
  for (const auto& [seen, expected] : counts) chi2 += std::pow(seen - expected, 2) / expected;
  const double freedom = static_cast<double>(counts.size()) - 1;
  return (chi2 - freedom) / std::sqrt(2 * freedom);
}

// One batch from each of many rings of the exact distribution gives independent counts.
TEST(PlanarRebridgeStatistics, ABatchKeepsTheWeightOfEveryRingThatFillsABox) {
  ASSERT_EQ(full_rings().size(), 1072U);
  const auto excess = [](double stiffness, double in_the_moves) {
    FullBox box(in_the_moves);
    std::vector<double> cumulative = {0};
    for (const Steps& ring : full_rings()) {
      cumulative.push_back(cumulative.back() + std::exp(-stiffness * Bends::value(ring)));
    }
    constexpr int kDraws = 100'000;
    std::map<BondMap, int> seen;
    for (int draw = 0; draw < kDraws; ++draw) {
      const auto above =
          std::ranges::upper_bound(cumulative, box.random.unit() * cumulative.back());
      box.ring.assign(full_rings()[above - cumulative.begin() - 1]);
      box.batch.run(box.ring, box.random);
      ++seen[bond_map(box.ring.steps())];
    }
    std::vector<std::pair<int, double>> counts;
    for (const Steps& ring : full_rings()) {
      counts.emplace_back(seen[bond_map(ring)],
                          kDraws * std::exp(-stiffness * Bends::value(ring)) / cumulative.back());
    }
    EXPECT_EQ(seen.size(), 1072U);
    return excess_of_chi2(counts);
  };
  for (const double stiffness : {0.0, 0.3, -0.3}) {
    EXPECT_LT(excess(stiffness, stiffness), kChanceDeviation) << stiffness;
  }
  EXPECT_GT(excess(0.3, 0), 2 * kChanceDeviation);
}

TEST(PlanarRebridgeStatistics, BatchesAloneReachEveryRingThatFillsABoxAndItsMeanBends) {
  EXPECT_DOUBLE_EQ(exact_bends(0), 20);
  for (const double stiffness : {0.0, 0.7, -0.5}) {
    FullBox box(stiffness);
    std::set<BondMap> reached;
    const SeriesSummary bends = mean_of(3000, [&] {
      reached.insert(bond_map(box.ring.steps()));
      return box.bends_after_a_batch();
    });
    EXPECT_NEAR(bends.value, exact_bends(stiffness), kChanceDeviation * bends.error) << stiffness;
    EXPECT_TRUE(stiffness != 0 || reached.size() == 1072U) << reached.size();
  }
}

// Every plaquette is on as many boards. So a board that is drawn in proportion to its list gives
// a cut that is drawn from all.
TEST(PlanarRebridgeStatistics, DrawingTheFirstPlaquetteFromAllThatCanCutFails) {
  FullBox box(0);
  const SeriesSummary bends = mean_of(6000, [&] {
    const std::span<Step> steps = box.ring.steps();
    constexpr int kLongestList = 13;
    Checkerboard board;
    do {
      board = {box.random.below(2) == 0 ? 0U : 1U, box.random.below(2), box.random.below(kSide)};
    } while (box.batch.list(steps, board, box.random) <= box.random.below(kLongestList));
    box.batch.rewire(steps, 1, box.random);
    return Bends::value(steps);
  });
  EXPECT_NEAR(bends.value, 19.236, kChanceDeviation * bends.error);
  EXPECT_GT(20 - bends.value, 2 * kChanceDeviation * bends.error);
}

TEST(PlanarRebridgeStatistics, TheCursorEndsOnAnyBondInEitherDirection) {
  Steps rectangle;
  for (const int index : {0, 0, 0, 2, 2, 1, 1, 1, 3, 3}) rectangle.push_back(Step(index));
  PlanarRebridge batch(10, {{2}, 0});
  Generator random = numbered_stream(0);
  std::map<Steps, int> seen;
  constexpr double kEach = 1000;
  for (int draw = 0; draw < 20 * kEach; ++draw) {
    CursorRing<2> ring(10);
    ring.assign(rectangle);
    batch.run(ring, random);
    ++seen[{ring.steps().begin(), ring.steps().end()}];
  }
  EXPECT_EQ(seen.size(), 20U);
  for (const auto& [steps, count] : seen) {
    EXPECT_NEAR(count, kEach, kChanceDeviation * std::sqrt(kEach));
  }
}

// Few rings this short can be rebridged, so the batches come far more often than by default.
TEST(PlanarRebridgeStatistics, InUseItMatchesExactEnumeration) {
  for (const SamplerSettings& settings : {SamplerSettings{22, 1, {2}},
                                          {20, 0.8, stiff_in_box(2, 0.6, {0, 4}, 2)},
                                          {21, 0.3, stiff_in_box(2, -0.5, {5, 4}, 3)}}) {
    Rates rates = tuned_rates(settings);
    rates.planar_batches = 1.0 / 8;
    TunedSampler<2, true> sampler(settings, rates);
    sampler.load(unit_square());
    std::uint64_t round = 0;
    std::uint64_t rebridged = 0;
    const auto blocks = sample_blocks(500, [&](Block& block) {
      for (int run = 0; run < 8; ++run) {
        sampler.run(7, settings.m, numbered_stream(round++), block);
      }
      take_snapshot(sampler.ring(), sampler.contacts(), block);
      rebridged += std::exchange(block.moves[kRebridge], {}).accepted;
    });
    const ExactChain exact = settings.ensemble.is_plain()
                                 ? exact_chain(2, settings.m, settings.beta, 1)
                                 : exact_chain(settings.ensemble, settings.m, settings.beta);
    EXPECT_LT(worst_deviation(blocks, exact), kChanceDeviation) << describe(settings);
    EXPECT_GT(rebridged, 1000U) << describe(settings);
  }
}

std::vector<std::uint64_t> sorted_sites(const CursorRing<2>& ring) {
  std::vector<std::uint64_t> sites;
  Site<2> site = ring.cursor();
  for (const Step step : ring.steps()) sites.push_back((site += step).word());
  std::ranges::sort(sites);
  return sites;
}

// The longest is thinned. A huge stiffness shows any error in the change of the bends.
TEST(PlanarRebridge, KeepsOneRingOnTheSameSitesAndCountsItsBends) {
  for (const int m : {60, 700, 9000}) {
    const auto sampler = started({m, 1, {2}, MoveSet::scalar});
    Block block;
    sampler->run(400'000, m, numbered_stream(0), block);
    EXPECT_GT(block.moves[kRebridge].attempted, 0U);
    for (const double stiffness : {0.0, 50.0, -50.0}) {
      CursorRing<2> ring(m);
      ring.assign(sampler->ring());
      const auto sites = sorted_sites(ring);
      PlanarRebridge batch(m, {stiff_in_box(2, stiffness), 0});
      Generator random = numbered_stream(1);
      Tally tally;
      for (int done = 0; done < 20; ++done) {
        const int bends = Bends::value(ring.steps());
        tally += batch.run(ring, random);
        ASSERT_TRUE(is_polygon(ring.steps(), 2));
        ASSERT_EQ(sorted_sites(ring), sites);
        ASSERT_LE(stiffness * (Bends::value(ring.steps()) - bends), 0);
      }
      EXPECT_TRUE(m < 100 || tally.accepted > 0) << m << ", " << stiffness;
    }
  }
}

}  // namespace
}  // namespace ielp::testing
