#include <gtest/gtest.h>

#include <cmath>

#include "lib/analysis/knots/probabilities.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/analysis/runs/resampling.hpp"
#include "tests/lib/geometry/knot/campaigns.hpp"

namespace ielp::testing {
namespace {

constexpr double kSigmas = 4.5;

double sigmas_apart(const Estimate& a, const Estimate& b) {
  return std::abs(a.value - b.value) / std::hypot(a.error, b.error);
}

double visits(const Block& block, int length) {
  const int bin = (length - block.histogram.first_length) / 2;
  if (bin < 0 || bin >= std::ssize(block.histogram.counts)) return 0;
  return static_cast<double>(block.histogram.counts[bin]);
}

/// Z_26 / Z_24, from the histogram of the ladder's first chain.
Estimate shortest_ratio(const MergedLadder& ladder) {
  const ChainRecord& chain = ladder.runs[0].chains[0];
  const double m = chain.id.m;
  const double weights = std::pow(ladder.ensemble.fugacity, 2) * (m - 24) * (m - 25) / (24 * 25);
  const auto ratio_without = [&](const TimeSlice& slice) {
    double longer = 0;
    double shorter = 0;
    for (std::size_t block = 0; block < chain.blocks.size(); ++block) {
      if (slice.holds(0, block)) continue;
      longer += visits(chain.blocks[block], 26);
      shorter += visits(chain.blocks[block], 24);
    }
    return longer / shorter / weights;
  };
  const Resampling resampling(ladder);
  std::vector<double> without;
  for (const TimeSlice& slice : resampling.slices()) without.push_back(ratio_without(slice));
  return resampling.jackknife(ratio_without({}), without);
}

TEST(Topology, NamingKnotsAndKeepingRingsLeaveTheTrajectoryAlone) {
  Campaign campaign = knot_campaign(0.5, {150, 170}, 40, 5000);
  campaign.store.rings = 4;
  Result watched = simulate(campaign);
  campaign.store = {};
  for (ChainRecord& chain : watched.chains) {
    EXPECT_FALSE(std::exchange(chain.kept_rings, {}).empty());
    for (Block& block : chain.blocks) EXPECT_FALSE(std::exchange(block.knots, {}).empty());
  }
  EXPECT_TRUE(watched.chains == simulate(campaign).chains);
}

TEST(TopologyStatistics, FixedKnotsSurviveInGlobulesWhereFreeOnesDoNot) {
  const Campaign free = knot_campaign(0.5, {400, 420}, 200, 20'000);
  for (const MoveSet moves : {MoveSet::tuned, MoveSet::paper}) {
    for (const char* knot : {"0_1", "3_1", "7_4"}) {
      Campaign campaign = with_fixed(knot, free);
      campaign.run.moves = moves;
      for (const ChainKnots& chain : knot_probabilities(simulate_ladder(campaign))) {
        ASSERT_NE(chain.find(knot), nullptr);
        EXPECT_EQ(chain.find(knot)->count, campaign.run.rounds) << knot;
      }
    }
  }
  EXPECT_GT(knot_probabilities(simulate_ladder(free)).back().knots.size(), 1U);
}

TEST(TopologyStatistics, TrefoilsShrinkTo24StepsAndAreCountedRight) {
  constexpr double kExact = 281208.0 / 3328;
  Campaign campaign = with_fixed("trefoil", knot_campaign(0, {28, 32, 38, 46, 56}, 8192, 2000));
  campaign.store.knots_every = 0;
  const MergedLadder ladder = simulate_ladder(campaign);
  LengthHistogram all;
  for (const ChainRecord& chain : ladder.runs[0].chains) {
    for (const Block& block : chain.blocks) all.merge(block.histogram);
  }
  EXPECT_EQ(all.first_length, 24);
  const Estimate ratio = shortest_ratio(ladder);
  EXPECT_NEAR(ratio.value, kExact, kSigmas * ratio.error);
  // A sampler that is off by one factor of N would be told apart.
  EXPECT_GT(std::abs(ratio.value - kExact * 26 / 24), kSigmas * ratio.error);
}

TEST(TopologyStatistics, UnknotsOfAFreeRunAgreeWithAFixedUnknot) {
  const Campaign free = knot_campaign(0.5, {300}, 16384, 4000);
  const ChainKnots named = knot_probabilities(simulate_ladder(free)).front();
  Campaign fixed = with_fixed("unknot", free);
  fixed.store.knots_every = 0;
  const ChainRow row = chain_table(simulate_ladder(fixed)).front();
  EXPECT_LT(sigmas_apart(named.find(kUnknot)->length, row[kLength]), kSigmas);
  EXPECT_LT(sigmas_apart(named.find(kUnknot)->contacts, row[kContacts]), kSigmas);
  // A fixed-topology sampler that lost 4% of the contacts would be told apart.
  const Estimate planted{0.96 * row[kContacts].value, row[kContacts].error};
  EXPECT_GT(sigmas_apart(named.find(kUnknot)->contacts, planted), kSigmas);
}

TEST(TopologyStatistics, PaperAndTunedMovesReachTheSameUnknotProbability) {
  Campaign campaign = knot_campaign(0.35, {300}, 8192, 4000);
  const auto unknots = [&] {
    return knot_probabilities(simulate_ladder(campaign)).front().find(kUnknot)->probability;
  };
  const Estimate tuned = unknots();
  campaign.run.moves = MoveSet::paper;
  campaign.run.attempts_per_round = 30'000;
  const double paper = unknots().value;

  // The paper's moves tie about ten knots here, too few to show their own scatter. It follows from
  // their autocorrelation time in attempts, which docs/knots.md gives.
  constexpr double kPaperTau = 9e5;
  const auto attempts = static_cast<double>(campaign.run.rounds * campaign.run.attempts_per_round);
  const double scatter = std::sqrt(2 * kPaperTau / attempts * tuned.value * (1 - tuned.value));
  EXPECT_LT(sigmas_apart(tuned, {paper, scatter}), kSigmas);
  // Moves that never tied a knot would be told apart.
  EXPECT_GT(sigmas_apart(tuned, {1, 0}), kSigmas);
  EXPECT_LT(paper, 1);
}

}  // namespace
}  // namespace ielp::testing
