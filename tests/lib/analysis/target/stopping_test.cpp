#include "lib/analysis/target/stopping.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/record/series.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp::testing {
namespace {

TEST(Checks, ComeFourTimesInEachDoubling) {
  std::vector<std::uint64_t> checks = {next_check(0)};
  while (checks.size() < 7) checks.push_back(next_check(checks.back() + 1));
  EXPECT_EQ(checks, (std::vector<std::uint64_t>{128, 160, 192, 224, 256, 320, 384}));
  EXPECT_EQ(next_check(320), 320U);
}

TEST(Targets, AreErrorsOfTheExactSumFit) {
  const Result result = SyntheticRun{.m = {100, 200, 300, 500, 700, 1000}}.result();
  const Dataset dataset = merge_results({result});
  const Fit fit = exact_sum_fit(fit_data(dataset.ladders[0])).best;
  EXPECT_EQ(precision_of(dataset, "mu").error, fit.errors[kMu]);
  EXPECT_EQ(precision_of(dataset, "sigma").error, fit.errors[kSigma]);
  EXPECT_EQ(precision_of(dataset, "alpha").error, fit.errors[kAlpha]);

  const Target loose = {"mu", 3 * fit.errors[kMu]};
  EXPECT_TRUE(meets_targets(result, std::array{loose}));
  EXPECT_FALSE(meets_targets(result, std::array{loose, Target{"alpha", fit.errors[kAlpha] / 2}}));
}

TEST(Targets, AreNotMetByAChainThatDrifts) {
  Result result = SyntheticRun{.m = {100}}.result();
  const std::array loose = {Target{"rho", 1}};
  ASSERT_TRUE(meets_targets(result, loose));
  double shift = 0;
  for (Block& block : result.chains[0].blocks) {
    block.length.sum += static_cast<double>(block.length.count) * (shift += 0.02);
  }
  EXPECT_FALSE(meets_targets(result, loose));
}

TEST(Forecast, FollowsTheSquareOfTheError) {
  Result result = SyntheticRun{.m = {100}}.result();
  result.info.segments = {{.rounds = 10, .seconds = 5, .ranks = {{}, {}}}};
  const double error = precision_of(merge_results({result}), "rho").error;
  const TargetForecast near = forecast(result, std::array{Target{"rho", error / 4}}).at(0);
  const TargetForecast far = forecast(result, std::array{Target{"rho", error / 8}}).at(0);
  EXPECT_FALSE(near.reached);
  EXPECT_GT(near.rounds, 16U * 128);
  EXPECT_LT(near.rounds, 2U * 16 * 128);
  EXPECT_EQ(far.rounds, 4 * near.rounds.value_or(0));
  EXPECT_EQ(near.core_seconds_left, static_cast<double>(near.rounds.value_or(0) - 128));
}

constexpr int kM = 1000;
constexpr double kMeanLength = 800;
constexpr double kTau = 4;

/// Means over runs that a rule has stopped, each in units of the true error at its stop.
struct Stops {
  Moments deviation;
  Moments error;
  Moments rounds;
};

/// One chain whose N has unit variance, and a target that `ideal` rounds would just meet.
Stops stop_many_runs(bool (*stops)(const Result&, std::span<const Target>), double ideal) {
  constexpr int kRuns = 400;
  const auto true_error = [](double rounds) { return std::sqrt(2 * kTau / rounds); };
  const std::array target = {Target{"rho", true_error(ideal) / kM}};
  std::mt19937_64 random(1);
  Stops all;
  for (int run = 0; run < kRuns; ++run) {
    Result result;
    result.info.campaign.run.attempts_per_round = 1;
    result.chains.emplace_back().id.m = kM;
    std::vector<Block>& blocks = result.chains[0].blocks;
    std::uint64_t rounds = 0;
    for (const double noise : autoregressive(random, 6 * static_cast<std::size_t>(ideal), kTau)) {
      Block measured;
      measured.rounds = 1;
      measured.length.add(kMeanLength + noise);
      append_round(blocks, measured, rounds++, 128, 1);
      if (next_check(rounds) == rounds && stops(result, target)) break;
    }
    const SeriesSummary length = summarize_chain(blocks, &Block::length);
    const double unit = true_error(static_cast<double>(rounds));
    all.deviation.add((length.value - kMeanLength) / unit);
    all.error.add(length.error / unit);
    all.rounds.add(static_cast<double>(rounds) / ideal);
  }
  return all;
}

double root_mean_square(const Moments& moments) {
  return std::sqrt(moments.square_sum / static_cast<double>(moments.count));
}

TEST(StoppingStatistics, NeitherBiasesTheMeanNorShrinksItsError) {
  constexpr double kIdeal = 1500;
  const Stops ours = stop_many_runs(meets_targets, kIdeal);
  const Stops fixed = stop_many_runs(
      [](const Result& result, std::span<const Target>) {
        return merged(result.chains[0].blocks).rounds >= 1.5 * kIdeal;
      },
      kIdeal);
  const Stops at_first_dip = stop_many_runs(
      [](const Result& result, std::span<const Target> targets) {
        return precision_of(merge_results({result}), "rho").error <= targets[0].error;
      },
      kIdeal);
  for (const Stops& stops : {ours, fixed, at_first_dip}) {
    std::printf(
        "deviation %.3f, rms %.3f, error %.3f +- %.3f, rounds %.2f\n", stops.deviation.mean(),
        root_mean_square(stops.deviation), stops.error.mean(),
        std::sqrt(std::pow(root_mean_square(stops.error), 2) - std::pow(stops.error.mean(), 2)) /
            20,
        stops.rounds.mean());
  }

  // Four standard errors of a mean over 400 runs. An error of one run scatters by about 0.13.
  EXPECT_NEAR(ours.deviation.mean(), 0, 4 / std::sqrt(400));
  EXPECT_NEAR(root_mean_square(ours.deviation), 1, 4 / std::sqrt(800));
  const double tolerance = 4 * 0.13 * std::sqrt(2.0 / 400);
  EXPECT_NEAR(ours.error.mean(), fixed.error.mean(), tolerance);
  EXPECT_LT(at_first_dip.error.mean(), fixed.error.mean() - tolerance);
  EXPECT_LT(ours.rounds.mean(), 2);
}

}  // namespace
}  // namespace ielp::testing
