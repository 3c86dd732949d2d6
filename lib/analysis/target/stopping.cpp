#include "lib/analysis/target/stopping.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "lib/record/campaign/limits.hpp"

namespace ielp {
namespace {

constexpr std::uint64_t kFirstCheck = 128;
constexpr std::uint64_t kChecksPerDoubling = 4;
/// On the rounds that an error calls for.
constexpr double kMargin = 1.4;
/// With room for fewer blocks, sound errors are often flagged as short however long the run is.
constexpr int kBlocksToOutgrowShort = 64;

/// The start of a run, as an analysis sees it.
struct Beginning {
  Dataset dataset;
  double rounds = 0;

  Beginning(const Result& result, std::size_t blocks) {
    std::vector<Result> part = {{result.name, result.info, {}}};
    for (const ChainRecord& chain : result.chains) {
      part[0].chains.emplace_back(means_of(chain)).blocks.resize(blocks);
    }
    for (const Block& block : part[0].chains.front().blocks) {
      rounds += static_cast<double>(block.rounds);
    }
    dataset = merge_results(std::move(part));
  }

  /// NaN if the error is.
  double rounds_for(const Target& target, double error) const {
    return kMargin * rounds * std::pow(error / target.error, 2);
  }
};

std::size_t block_count(const Result& result) { return result.chains.front().blocks.size(); }

std::optional<double> core_seconds_per_round(const RunInfo& info) {
  std::optional<double> cost;
  for (const Segment& segment : info.segments) {
    if (segment.rounds == 0) continue;
    cost = segment.seconds * static_cast<double>(segment.ranks.size()) /
           static_cast<double>(segment.rounds);
  }
  return cost;
}

bool confirms(const Precision& precision, const Target& target, const Storage& store) {
  const Flag tolerated = store.blocks < kBlocksToOutgrowShort ? Flag::too_short : Flag::ok;
  return precision.error <= target.error && precision.flag <= tolerated;
}

}  // namespace

std::uint64_t next_check(std::uint64_t measured_rounds) {
  if (measured_rounds <= kFirstCheck) return kFirstCheck;
  const std::uint64_t step = std::bit_floor(measured_rounds) / kChecksPerDoubling;
  return (measured_rounds + step - 1) / step * step;
}

bool meets_targets(const Result& result, std::span<const Target> targets) {
  if (block_count(result) < 2) return false;
  const Beginning half(result, block_count(result) / 2);
  const Beginning whole(result, block_count(result));
  const auto foretold = [&](const Target& target) {
    return half.rounds_for(target, precision_of(half.dataset, target.quantity).error) <=
           whole.rounds;
  };
  const auto confirmed = [&](const Target& target) {
    return confirms(precision_of(whole.dataset, target.quantity), target,
                    result.info.campaign.store);
  };
  return std::ranges::all_of(targets, foretold) && std::ranges::all_of(targets, confirmed);
}

std::vector<TargetForecast> forecast(const Result& result, std::span<const Target> targets) {
  std::vector<TargetForecast> forecasts;
  for (const Target& target : targets) forecasts.emplace_back().target = target;
  if (targets.empty() || block_count(result) == 0) return forecasts;

  const Beginning whole(result, block_count(result));
  const std::optional<double> cost = core_seconds_per_round(result.info);
  for (TargetForecast& each : forecasts) {
    each.now = precision_of(whole.dataset, each.target.quantity);
    each.reached =
        result.info.finished() && confirms(each.now, each.target, result.info.campaign.store);
    if (each.reached) {
      each.rounds = static_cast<std::uint64_t>(whole.rounds);
      each.core_seconds_left = 0;
    } else if (!std::isnan(each.now.error)) {
      const double needed =
          std::max(whole.rounds + 1, whole.rounds_for(each.target, each.now.error));
      each.rounds = next_check(static_cast<std::uint64_t>(std::min<double>(needed, kMaxAttempts)));
      if (cost) each.core_seconds_left = *cost * (static_cast<double>(*each.rounds) - whole.rounds);
    }
  }
  return forecasts;
}

}  // namespace ielp
