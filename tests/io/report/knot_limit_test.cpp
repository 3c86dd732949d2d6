#include "io/report/knot_limit.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "io/report/exhibits.hpp"
#include "lib/geometry/knot/knot.hpp"

namespace ielp {
namespace {

constexpr int kRings = 1000;

/// The error of the unknot's share is that of `independent` rings.
ChainKnots chain_with(std::uint64_t trefoils, double independent = kRings) {
  const double share = static_cast<double>(trefoils) / kRings;
  const double error = std::sqrt(share * (1 - share) / independent);
  ChainKnots chain;
  chain.samples = kRings;
  chain.length = 100.0 + trefoils;
  chain.knots.push_back(
      {std::string(kUnknot), kRings - trefoils, {1 - share, error, Flag::ok}, {}, {}});
  if (trefoils > 0) chain.knots.push_back({"3_1", trefoils, {share, error, Flag::ok}, {}, {}});
  return chain;
}

TEST(KnotLimit, MakesSoFewKnotsAChanceOfOneInTwenty) {
  for (std::uint64_t seen = 0; seen < kFewestRings; ++seen) {
    const double p = upper_limit(chain_with(seen), "3_1");
    double chance = 0;
    double term = std::pow(1 - p, kRings);
    for (std::uint64_t k = 0; k <= seen; ++k) {
      chance += term;
      term *= (kRings - k) / (k + 1.0) * p / (1 - p);
    }
    EXPECT_NEAR(chance, 0.05, 1e-9) << seen;
  }
}

TEST(KnotLimit, CountsCorrelatedRingsAsFewer) {
  EXPECT_NEAR(upper_limit(chain_with(200, 50), "4_1"), 1 - std::pow(0.05, 1 / 50.0), 1e-9);
}

TEST(KnotLimit, TheFigureLeavesOutNoChain) {
  Findings findings;
  const MergedLadder ladder{};
  findings.ladders.emplace_back().ladder = &ladder;
  findings.ladders[0].knots = {chain_with(0), chain_with(3), chain_with(4)};
  const std::vector<PlotSeries> series = knot_spectrum(findings).figure.panels.at(0).series;
  ASSERT_EQ(series.size(), 2);
  EXPECT_EQ(series[0].mark, Mark::upper_limit);
  ASSERT_EQ(series[0].data.size(), 2);
  EXPECT_NEAR(series[0].data[0].y, 1 - std::pow(0.05, 1.0 / kRings), 1e-12);
  EXPECT_EQ(series[1].data.at(0).y, 0.004);
}

}  // namespace
}  // namespace ielp
