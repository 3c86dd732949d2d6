#include "lib/analysis/target/stopping.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>

#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/record/series.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp::testing {
namespace {

TEST(Checks, ComeAtEachDoublingUntilAStopIsPlanned) {
  RunInfo info;
  info.campaign.run = {.rounds = 900, .warmup_rounds = 10};
  EXPECT_EQ(next_check(info, 0), 138U);
  EXPECT_EQ(next_check(info, 138), 138U);
  EXPECT_EQ(next_check(info, 139), 266U);
  info.targets_met = true;
  EXPECT_EQ(next_check(info, 139), 910U);
}

constexpr std::uint64_t kCeiling = 1'000'000;

/// Of 128 rounds.
StopPlan plan_for(Result result, std::vector<Target> targets, bool new_targets = false) {
  result.info.targets = std::move(targets);
  return plan_stop(result, kCeiling, new_targets);
}

TEST(Targets, AreErrorsOfTheExactSumFit) {
  const Result result = SyntheticRun{.m = {100, 200, 300, 500, 700, 1000}}.result();
  const Dataset dataset = merge_results({result});
  const Fit fit = exact_sum_fit(fit_data(dataset.ladders[0])).best;
  EXPECT_EQ(precision_of(dataset, "mu").error, fit.errors[kMu]);
  EXPECT_EQ(precision_of(dataset, "sigma").error, fit.errors[kSigma]);
  EXPECT_EQ(precision_of(dataset, "alpha").error, fit.errors[kAlpha]);

  const Target loose = {"mu", 3 * fit.errors[kMu]};
  EXPECT_EQ(plan_for(result, {loose}).rounds, 256U);
  EXPECT_EQ(plan_for(result, {loose}, true).rounds, 128U);
  EXPECT_GT(plan_for(result, {loose, {"alpha", fit.errors[kAlpha] / 1.3}}).rounds, 3U * 128);
  EXPECT_FALSE(plan_for(result, {{"alpha", fit.errors[kAlpha] / 10}}).is_planned);
}

TEST(Targets, AreNotMetByAChainThatDrifts) {
  Result result = SyntheticRun{.m = {100}}.result();
  result.info.targets_met = true;
  ASSERT_EQ(plan_for(result, {{"rho", 1}}).rounds, 128U);
  double shift = 0;
  for (Block& block : result.chains[0].blocks) {
    block.length.sum += static_cast<double>(block.length.count) * (shift += 0.02);
  }
  EXPECT_GT(plan_for(result, {{"rho", 1}}).rounds, 128U);
}

TEST(Forecast, FollowsTheSquareOfTheError) {
  Result result = SyntheticRun{.m = {100}}.result();
  result.info.segments = {{.rounds = 10, .seconds = 5, .ranks = {{}, {}}}};
  const double error = precision_of(merge_results({result}), "rho").error;
  const TargetForecast near = forecast(result, std::array{Target{"rho", error / 4}}).at(0);
  const TargetForecast far = forecast(result, std::array{Target{"rho", error / 8}}).at(0);
  EXPECT_FALSE(near.reached);
  EXPECT_EQ(near.rounds, 2U * 16 * 128);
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
Stops stop_many_runs(bool (*stops)(Result&), double ideal) {
  constexpr int kRuns = 400;
  const auto true_error = [](double rounds) { return std::sqrt(2 * kTau / rounds); };
  const std::vector<Target> targets = {{"rho", true_error(ideal) / kM}};
  std::mt19937_64 random(1);
  Stops all;
  for (int run = 0; run < kRuns; ++run) {
    Result result;
    result.info.campaign.run = {.rounds = kCeiling, .attempts_per_round = 1};
    result.info.targets = targets;
    result.chains.emplace_back().id.m = kM;
    std::vector<Block>& blocks = result.chains[0].blocks;
    std::uint64_t rounds = 0;
    for (const double noise : autoregressive(random, 8 * static_cast<std::size_t>(ideal), kTau)) {
      Block measured;
      measured.rounds = 1;
      measured.length.add(kMeanLength + noise);
      append_round(blocks, measured, rounds++, 128, 1);
      result.info.progress.rounds = rounds;
      if (stops(result)) break;
    }
    const SeriesSummary length = summarize_chain(blocks, &Block::length);
    const double unit = true_error(static_cast<double>(rounds));
    all.deviation.add((length.value - kMeanLength) / unit);
    all.error.add(length.error / unit);
    all.rounds.add(static_cast<double>(rounds) / ideal);
  }
  return all;
}

bool by_plan(Result& result) {
  RunInfo& info = result.info;
  if (next_check(info, info.progress.rounds) != info.progress.rounds) return false;
  const StopPlan plan = plan_stop(result, kCeiling);
  info.campaign.run.rounds = plan.rounds;
  info.targets_met = plan.is_planned;
  return stopped_at_targets(info);
}

/// The planted fault.
bool by_first_dip(Result& result) {
  return result.info.progress.rounds % 256 == 0 &&
         precision_of(merge_results({result}), "rho").error <= result.info.targets[0].error;
}

double root_mean_square(const Moments& moments) {
  return std::sqrt(moments.square_sum / static_cast<double>(moments.count));
}

TEST(StoppingStatistics, NeitherBiasesTheMeanNorShrinksItsError) {
  constexpr double kIdeal = 1500;
  const Stops ours = stop_many_runs(by_plan, kIdeal);
  const Stops fixed =
      stop_many_runs([](Result& result) { return result.info.progress.rounds == 2560; }, kIdeal);
  const Stops at_first_dip = stop_many_runs(by_first_dip, kIdeal);
  for (const auto& [rule, stops] :
       {std::pair("planned", ours), {"fixed", fixed}, {"first dip", at_first_dip}}) {
    fmt::print("{}: deviation {:.2f}, error {:.3f}, rounds {:.2f}\n", rule, stops.deviation.mean(),
               stops.error.mean(), stops.rounds.mean());
  }

  // Four standard errors of a mean over 400 runs. An error of one run scatters by about 0.13.
  EXPECT_NEAR(ours.deviation.mean(), 0, 4 / std::sqrt(400));
  EXPECT_NEAR(root_mean_square(ours.deviation), 1, 4 / std::sqrt(800));
  const double tolerance = 4 * 0.13 * std::sqrt(2.0 / 400);
  EXPECT_NEAR(ours.error.mean(), fixed.error.mean(), tolerance);
  EXPECT_LT(at_first_dip.error.mean(), fixed.error.mean() - tolerance);
  EXPECT_LT(ours.rounds.mean(), 2.5);  // the margin is 2
}

}  // namespace
}  // namespace ielp::testing
