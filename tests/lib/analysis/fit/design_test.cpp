#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "lib/analysis/design/ladder_design.hpp"
#include "lib/analysis/fit/fit.hpp"

namespace ielp {
namespace {

DesignGoal alpha_with_kappa() {
  DesignGoal goal = {
      .curve = {}, .free = {kMu, kSigma, kKappa, kAlpha}, .wanted = kAlpha, .noise = [](int m) {
        return 1e-12 * std::pow(m / 1000.0, 0.2);
      }};
  goal.curve.values[kMu] = 6.645;
  goal.curve.values[kSigma] = 0.93;
  goal.curve.values[kAlpha] = 1;
  return goal;
}

TEST(LadderDesign, ForecastsTheErrorThatTheFitReports) {
  DesignGoal goal = alpha_with_kappa();
  const std::vector<int> m = log_spaced(500, 100'000, 12);
  FitData data;
  data.beta = 0.5;
  for (const int each : m)
    data.points.push_back({each, goal.curve.rho(each), std::sqrt(goal.noise(each))});
  PerParameter<bool> free{};
  for (const Parameter parameter : goal.free) free[parameter] = true;
  const Fit fit = fit_curve(data, goal.curve, free);
  for (const Parameter wanted : goal.free) {
    goal.wanted = wanted;
    EXPECT_NEAR(std::sqrt(design_variance(goal, m)) / fit.errors[wanted], 1, 1e-3);
  }
}

TEST(LadderDesign, BeatsEvenSpacingWithDifferentMInRange) {
  const DesignGoal goal = alpha_with_kappa();
  const std::vector<int> m = design_ladder(goal, 500, 100'000, 24);
  ASSERT_EQ(m.size(), 24U);
  EXPECT_EQ(std::ranges::adjacent_find(m, std::greater_equal()), m.end());
  EXPECT_GE(m.front(), 500);
  EXPECT_LE(m.back(), 100'000);
  EXPECT_LT(design_variance(goal, m), design_variance(goal, log_spaced(500, 100'000, 24)) / 1.5);
}

TEST(LadderDesign, ForOneParameterGoesWhereTheNoiseIsLeast) {
  DesignGoal goal = alpha_with_kappa();
  goal.free = {kMu};
  goal.wanted = kMu;
  const std::vector<int> m = design_ladder(goal, 500, 100'000, 16);
  EXPECT_GE(std::ranges::count_if(m, [](int each) { return each < 700; }), 13);
}

TEST(LadderDesign, TooFewChainsBoundNothing) {
  EXPECT_TRUE(std::isinf(design_variance(alpha_with_kappa(), std::array{500, 1000, 2000})));
}

}  // namespace
}  // namespace ielp
