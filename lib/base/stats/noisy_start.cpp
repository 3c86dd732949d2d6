#include "lib/base/stats/noisy_start.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "lib/base/stats/autocorrelation.hpp"
#include "lib/base/stats/noise_level.hpp"

namespace ielp {
namespace {

constexpr std::size_t kShortestStart = 4;
constexpr std::size_t kShortestRest = 16;
/// The last noisy blocks may look quiet by chance, and would then count far too much. So the start
/// takes in up to this many more, while the evidence stays within `kDoubt` of its peak.
constexpr std::size_t kLongestMargin = 4;
constexpr double kDoubt = 7;
/// No better sampler gains more in variance. A wilder start is a transient.
constexpr double kLargestGain = 64;

/// Running sums of the noise between neighbouring blocks.
std::vector<double> summed_differences(std::span<const Series> replicas) {
  std::vector<double> sums = {0};
  for (std::size_t i = 1; i < replicas.front().size(); ++i) {
    double sum = 0;
    for (const Series& run : replicas) sum += noise_between(run[i - 1], run[i]);
    sums.push_back(sums.back() + sum / static_cast<double>(replicas.size()));
  }
  return sums;
}

struct Split {
  std::size_t blocks = 0;
  NoiseLevel start;
  NoiseLevel rest;
};

Split likeliest_split(std::span<const Series> replicas) {
  const std::vector<double> sums = summed_differences(replicas);
  const auto level = [&](std::size_t first, std::size_t end) {
    const auto count = static_cast<double>(end - first);
    return NoiseLevel{(sums[end] - sums[first]) / count,
                      kFreedomPerDifference * count * static_cast<double>(replicas.size())};
  };
  Split best;
  double strongest = 0;
  std::size_t peak = 0;
  for (std::size_t blocks = kShortestStart; blocks + kShortestRest <= sums.size(); ++blocks) {
    const Split split = {blocks, level(0, blocks), level(blocks, sums.size() - 1)};
    const double evidence = evidence_of_more_noise(split.start, split.rest);
    if (evidence > strongest) {
      strongest = evidence;
      peak = blocks;
    }
    if (blocks <= peak + kLongestMargin && evidence > strongest - kDoubt) best = split;
  }
  return strongest > kClearEvidence ? best : Split{};
}

/// The mean of some blocks of every replica. Its `variance` is their noise about straight lines.
BlockMean stretch(std::span<const Series> replicas, std::size_t first, std::size_t end) {
  Series means;
  double noise = 0;
  for (const std::span<const BlockMean> run : replicas) {
    const auto blocks = run.subspan(first, end - first);
    means.push_back(pooled(blocks));
    noise += fluctuation({deviations_of(blocks, true)}).variance * means.back().weight;
  }
  BlockMean all = pooled(means);
  all.variance = noise / static_cast<double>(replicas.size());
  return all;
}

/// Whether the worst of samplers could have put the start so far from the rest.
bool shares_the_mean(std::span<const Series> replicas, const Split& split) {
  const BlockMean start = stretch(replicas, 0, split.blocks);
  const BlockMean rest = stretch(replicas, split.blocks, replicas.front().size());
  const double rest_noise = std::max(rest.variance, split.rest.noise);
  return std::abs(start.mean - rest.mean) <=
         kSignificant * std::sqrt(rest_noise * (kLargestGain / start.weight + 1 / rest.weight));
}

}  // namespace

std::size_t noisy_start(std::span<const Series> replicas) {
  const auto whole = [&](const Series& run) {
    return run.size() == replicas.front().size() &&
           std::ranges::all_of(run, [](const BlockMean& block) { return block.weight > 0; });
  };
  if (replicas.empty() || !std::ranges::all_of(replicas, whole)) return 0;
  const Split split = likeliest_split(replicas);
  return split.blocks > 0 && shares_the_mean(replicas, split) ? split.blocks : 0;
}

}  // namespace ielp
