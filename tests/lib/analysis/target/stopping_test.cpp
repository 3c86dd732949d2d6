#include "lib/analysis/target/stopping.hpp"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>

#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/record/series.hpp"
#include "tests/support/refusal.hpp"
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
    block[kLength].sum += static_cast<double>(block[kLength].count) * (shift += 0.02);
  }
  EXPECT_GT(plan_for(result, {{"rho", 1}}).rounds, 128U);
}

/// Its first chain is at `m`, and never leaves N = `length`.
Result with_stuck_chain(int m, double length, std::size_t rounds = 128) {
  Result result = SyntheticRun{.m = {99, 100, 200, 300, 500, 1000}, .blocks = rounds}.result();
  result.chains[0].id.m = result.info.campaign.ladder.m[0] = m;
  for (Block& block : result.chains[0].blocks) block[kLength] = {1, length, length * length};
  return result;
}

TEST(Targets, DoNotWaitForAChainThatHoldsOneLength) {
  Result trefoil = with_stuck_chain(25, 24);
  trefoil.info.campaign.model.topology = Topology::fixed;
  trefoil.info.campaign.model.start = builtin_ring("3_1").value();
  for (const char* quantity : {"rho", "mu"}) {
    for (const Result& result : {with_stuck_chain(4, 4), with_stuck_chain(5, 4), trefoil}) {
      EXPECT_EQ(plan_for(result, {{quantity, 10}}, true).rounds, 128U) << quantity;
    }
    EXPECT_EQ(plan_for(with_stuck_chain(6, 4), {{quantity, 10}}, true).rounds, kCeiling);
  }
}

TEST(Targets, AreGivenUpWhenAChainStaysStuck) {
  Result result = with_stuck_chain(50, 4, 1024);
  result.info.campaign.run.attempts_per_round = 100;
  EXPECT_EQ(plan_for(result, {{"rho", 1}}).rounds, kCeiling);
  result.info.campaign.run.attempts_per_round = 20'000;
  const StopPlan plan = plan_for(result, {{"rho", 1}});
  EXPECT_EQ(plan.rounds, 1024U);
  EXPECT_FALSE(plan.is_planned);
  EXPECT_THAT(obstacle_to_targets(result).value_or(""),
              ::testing::HasSubstr("M = 50: still stuck"));
}

TEST(Targets, ThatNoRunCouldMeetAreRefused) {
  using ::testing::HasSubstr;
  Campaign campaign;
  campaign.model.betas = {std::nextafter(0.269, 1.0)};
  campaign.ladder.m = {4, 5, 10, 20, 30};
  const auto aiming = [&](const Target& target) {
    return refusal([&] { require_reachable(campaign, target); });
  };
  EXPECT_EQ(aiming({"rho", 0.01}), "accepted");
  EXPECT_THAT(aiming({"rho", 1e-15}), HasSubstr("can be measured"));
  EXPECT_THAT(aiming({"mu", 0.01}), HasSubstr("from 6 up, and the ladder has 3"));
  campaign.ladder.m.push_back(40);
  EXPECT_THAT(aiming({"sigma", 0.01}), HasSubstr("only globules"));
  campaign.store.blocks = 4;
  EXPECT_THAT(aiming({"rho", 0.01}), HasSubstr("store.blocks = 4"));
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
      measured[kLength].add(kMeanLength + noise);
      append_round(blocks, measured, rounds++, 128, 1);
      result.info.progress.rounds = rounds;
      if (stops(result)) break;
    }
    const SeriesSummary length = summarize_chain(blocks, kLength);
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
