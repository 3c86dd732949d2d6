#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>

#include "lib/analysis/fit/fit.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/support/synthetic.hpp"

// Fits to made-up ladders of the shapes that are too dear to sample hundreds of times.
namespace ielp {
namespace {

using testing::Calibration;
using testing::share_below;
using testing::SyntheticRun;

constexpr int kSeeds = 400;

/// Returns the scatter of alpha over the error that it gets if the points are taken as independent.
double check(const char* name, std::vector<SyntheticRun> runs) {
  const PerParameter<bool> free = free_parameters(Form::globular);
  Calibration alpha;
  Calibration blind;
  std::vector<double> p_values;
  std::uint64_t seed = 0;
  for (int trial = 0; trial < kSeeds; ++trial) {
    std::vector<Result> results;
    for (SyntheticRun& run : runs) {
      run.truth.formula = Formula::paper;
      run.seed = ++seed;
      results.push_back(run.result());
    }
    FitData data = fit_data(merge_results(std::move(results)).ladders[0]);
    const Fit fit = fit_curve(data, {Formula::paper}, free);
    alpha.add(fit.value(kAlpha), fit.errors[kAlpha]);
    p_values.push_back(fit.goodness.p_value);
    for (FitPoint& point : data.points) point.deviations.clear();
    blind.add(fit.value(kAlpha), fit_curve(data, {Formula::paper}, free).errors[kAlpha]);
  }
  fmt::print("{}: scatter / error of alpha {:.2f} ({:.2f} if independent), p < 0.05 for {:.1f}%\n",
             name, alpha.ratio(), blind.ratio(), 100 * share_below(p_values, 0.05));
  EXPECT_NEAR(alpha.ratio(), 1, 0.2);
  EXPECT_NEAR(alpha.mean(), 1, 4.5 * alpha.scatter() / std::sqrt(kSeeds));
  EXPECT_NEAR(share_below(p_values, 0.05), 0.05, 4.5 * std::sqrt(0.05 * 0.95 / kSeeds));
  return blind.ratio();
}

TEST(FitStatistics, ThePapersLadder) {
  const SyntheticRun run{.m = sqrt_spaced(100, 1000, 46), .tau = 1, .neighbour_tie = 0.8};
  EXPECT_GT(check("46 chains", {run}), 1.5) << "ignoring the swaps must fail";
}

TEST(FitStatistics, MoreChainsThanBlocks) {
  check("150 chains, 64 blocks",
        {{.m = sqrt_spaced(100, 10'000, 150), .blocks = 64, .neighbour_tie = 0.7}});
}

TEST(FitStatistics, ASparseLongLadderMergedWithADenseOne) {
  check("two ladders",
        {{.m = sqrt_spaced(100, 1000, 16), .replicas = 2, .blocks = 70, .neighbour_tie = 0.8},
         {.m = {1000, 2000, 4000, 8000, 16'000, 30'000}, .blocks = 100, .tau = 1}});
}

TEST(FitStatistics, ACorrectionThatIsOnlyNoiseKeepsTheOtherErrorsRight) {
  const Curve truth{.values = {4.684, 0, 0, 0.237, -0.5, 0.5}};
  constexpr double kError = 4e-5;  // B is then known to about 3
  std::mt19937_64 random(1);
  std::normal_distribution<double> noise(0, kError);
  Calibration mu;
  Calibration alpha;
  for (int trial = 0; trial < kSeeds; ++trial) {
    FitData data;
    for (const int m : sqrt_spaced(100, 1000, 10)) {
      data.points.push_back({m, truth.rho(m) + noise(random), kError});
    }
    const Fit fit = fit_curve(data, {}, free_parameters(Form::swollen));
    mu.add(fit.value(kMu), fit.errors[kMu]);
    alpha.add(fit.value(kAlpha), fit.errors[kAlpha]);
  }
  fmt::print("swollen: scatter / error of mu {:.2f}, of alpha {:.2f}\n", mu.ratio(), alpha.ratio());
  EXPECT_NEAR(mu.ratio(), 1, 0.2);
  EXPECT_NEAR(alpha.ratio(), 1, 0.2);
}

TEST(Fit, ChiSquareExposesAWrongFormUnderCorrelation) {
  SyntheticRun run{.m = sqrt_spaced(100, 1000, 46), .tau = 1, .neighbour_tie = 0.8};
  run.noise = 0.001;
  run.truth.values[kKappa] = 5;
  const FitData data = fit_data(merge_results({run.result()}).ladders[0]);
  PerParameter<bool> free = free_parameters(Form::globular);
  EXPECT_LT(fit_curve(data, {}, free).goodness.p_value, 1e-5);
  free[kKappa] = true;
  EXPECT_GT(fit_curve(data, {}, free).goodness.p_value, 1e-5);
}

}  // namespace
}  // namespace ielp
