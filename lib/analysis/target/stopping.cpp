#include "lib/analysis/target/stopping.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>

#include "lib/record/campaign/limits.hpp"

namespace ielp {
namespace {

constexpr std::uint64_t kFirstCheck = 128;
/// On the rounds that an error calls for, so that a plan seldom fails.
constexpr double kMargin = 2;
/// A stop is planned this early, so that the error which plans it says little about the last one.
constexpr double kLongestLead = 4;
constexpr double kShortestLead = 2;
constexpr double kLeastGrowthAfterFailure = 1.25;
/// With room for fewer blocks, sound errors are often flagged as short however long the run is.
constexpr int kBlocksToOutgrowShort = 64;
/// A chain that has not moved in so many rounds, and attempts, is not waited for.
constexpr std::uint64_t kRoundsOfPatience = 1024;
constexpr double kAttemptsOfPatience = 1e7;

Dataset dataset_of(const Result& result) {
  std::vector<Result> means = {{result.name, result.info, {}}};
  for (const ChainRecord& chain : result.chains) means[0].chains.push_back(means_of(chain));
  return merge_results(std::move(means));
}

std::uint64_t measured(const Schedule& run, std::uint64_t rounds_done) {
  return rounds_done - std::min(rounds_done, run.warmup_rounds);
}

/// NaN if the error is.
double rounds_for(const Target& target, double error, std::uint64_t rounds) {
  return kMargin * static_cast<double>(rounds) * std::pow(error / target.error, 2);
}

/// Up to a 32nd more, which is a whole number of blocks by default.
std::uint64_t rounded_up(double rounds) {
  const auto whole = static_cast<std::uint64_t>(std::ceil(std::min<double>(rounds, kMaxAttempts)));
  const std::uint64_t step = std::max<std::uint64_t>(1, std::bit_floor(whole) / 32);
  return (whole + step - 1) / step * step;
}

std::optional<double> core_seconds_per_round(const RunInfo& info) {
  std::optional<double> cost;
  for (const Segment& segment : info.segments) {
    if (segment.rounds == 0) continue;
    cost = segment.seconds * static_cast<double>(segment.ranks.size()) /
           static_cast<double>(segment.rounds);
  }
  return cost;
}

bool is_trusted(const Precision& precision, const Storage& store) {
  return !std::isnan(precision.error) &&
         precision.flag <= (store.blocks < kBlocksToOutgrowShort ? Flag::too_short : Flag::ok);
}

}  // namespace

std::uint64_t next_check(const RunInfo& info, std::uint64_t rounds_done) {
  const Schedule& run = info.campaign.run;
  if (info.targets_met) return info.campaign.total_rounds();
  return run.warmup_rounds +
         std::min(run.rounds, std::bit_ceil(std::max(kFirstCheck, measured(run, rounds_done))));
}

std::optional<std::string> obstacle_to_targets(const Result& result) {
  const Schedule& run = result.info.campaign.run;
  const std::uint64_t done = measured(run, result.info.progress.rounds);
  const double attempts = static_cast<double>(done) * static_cast<double>(run.attempts_per_round);
  if (done < kRoundsOfPatience || attempts < kAttemptsOfPatience) return std::nullopt;
  const std::optional<std::string> chains = stuck_chains(dataset_of(result));
  if (!chains) return std::nullopt;
  return fmt::format(
      "{}: still stuck after {} rounds, so no target can be met and the run ends here. Change M, "
      "beta or K so that the ring can move, or run without a target.",
      *chains, done);
}

StopPlan plan_stop(const Result& result, std::uint64_t ceiling, bool new_targets) {
  const RunInfo& info = result.info;
  const std::uint64_t done = measured(info.campaign.run, info.progress.rounds);
  const StopPlan none = {ceiling, false};
  if (info.targets.empty() || done < std::min(kFirstCheck, ceiling)) return none;

  const Dataset dataset = dataset_of(result);
  double needed = 0;
  bool trusted = true;
  bool met = true;
  for (const Target& target : info.targets) {
    const Precision precision = precision_of(dataset, target.quantity);
    trusted &= is_trusted(precision, info.campaign.store);
    met &= trusted && precision.error <= target.error;
    needed = std::fmax(needed, rounds_for(target, precision.error, done));
  }
  if (done >= ceiling) return {ceiling, met};
  const bool inside_round = info.progress != Progress{.rounds = info.progress.rounds};
  const std::uint64_t at_once = done + (inside_round ? 1 : 0);
  if (!trusted && obstacle_to_targets(result)) return {at_once, false};
  const auto at_least = [&](double growth) {
    return StopPlan{
        std::min(ceiling, rounded_up(std::max(needed, growth * static_cast<double>(done)))), true};
  };
  if (info.targets_met) return met ? StopPlan{done, true} : at_least(kLeastGrowthAfterFailure);
  if (!trusted || needed > kLongestLead * static_cast<double>(done)) return none;
  if (!new_targets) return at_least(kShortestLead);
  if (needed > static_cast<double>(done)) return at_least(1);
  return {at_once, true};
}

std::vector<TargetForecast> forecast(const Result& result, std::span<const Target> targets) {
  const RunInfo& info = result.info;
  const std::uint64_t done = measured(info.campaign.run, info.progress.rounds);
  std::vector<TargetForecast> forecasts;
  for (const Target& target : targets) forecasts.emplace_back().target = target;
  if (targets.empty() || done == 0) return forecasts;

  const Dataset dataset = dataset_of(result);
  const std::optional<double> cost = core_seconds_per_round(info);
  const bool is_planned =
      info.targets_met && !info.finished() && std::ranges::equal(targets, info.targets);
  for (TargetForecast& each : forecasts) {
    each.now = precision_of(dataset, each.target.quantity);
    each.reached = info.finished() && is_trusted(each.now, info.campaign.store) &&
                   each.now.error <= each.target.error;
    if (!is_planned && std::isnan(each.now.error)) continue;
    const double needed = rounds_for(each.target, each.now.error, done);
    const std::uint64_t rounds = each.reached ? done
                                 : is_planned ? info.campaign.run.rounds
                                              : std::max(done + 1, rounded_up(needed));
    each.rounds = rounds;
    if (cost) each.core_seconds_left = *cost * static_cast<double>(rounds - done);
  }
  return forecasts;
}

}  // namespace ielp
