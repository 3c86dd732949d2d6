#include "lib/base/stats/convergence.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "lib/base/stats/autocorrelation.hpp"

namespace ielp {
namespace {

constexpr std::size_t kFewestBlocks = 8;
/// Errors within a brief run miss its slow modes, so runs may scatter somewhat more than they say.
constexpr double kLargestVarianceRatio = 4;

/// How far the scatter of all the means together exceeds their errors, as a normal deviate (Wilson
/// and Hilferty). Many runs can each be a little off, with none standing out.
double excess_scatter(const Series& means, double centre) {
  double scatter = 0;
  double expected = 0;
  for (const BlockMean& run : means) {
    scatter += run.weight * (run.mean - centre) * (run.mean - centre);
    expected += run.weight * run.variance;
  }
  const auto count = static_cast<double>(means.size());
  const double ratio = scatter / expected * count / (count - 1);
  if (!(ratio > kLargestVarianceRatio)) return 0;
  const double spread = 2 / (9 * (count - 1));
  return (std::cbrt(ratio) - 1 + spread) / std::sqrt(spread);
}

}  // namespace

Discrepancy drift(std::span<const Series> runs) {
  double weight = 0;
  double difference = 0;
  double variance = 0;
  for (const std::span<const BlockMean> run : runs) {
    if (run.size() < kFewestBlocks) continue;
    const BlockMean start = pooled(run.first(run.size() / 4));
    const BlockMean end = pooled(run.last(run.size() / 2));
    const auto rest = run.subspan(run.size() / 4);
    const double rest_weight = pooled(rest).weight;
    const double noise = fluctuation({deviations_of(rest, true)}).variance * rest_weight;
    weight += rest_weight;
    difference += rest_weight * (end.mean - start.mean);
    variance += rest_weight * rest_weight * noise * (1 / start.weight + 1 / end.weight);
  }
  if (weight == 0) return {};
  return {difference / weight, difference / std::sqrt(variance)};
}

Discrepancy disagreement(std::span<const Series> runs) {
  Series means;  // `variance` is that of the run's mean
  double summed_variance = 0;
  for (const Series& run : runs) {
    if (run.size() < kFewestBlocks) continue;
    BlockMean& mean = means.emplace_back(pooled(run));
    mean.variance = fluctuation({deviations_of(run, false)}).variance;
    summed_variance += mean.weight * mean.weight * mean.variance;
  }
  if (means.size() < 2) return {};

  const BlockMean all = pooled(means);
  Discrepancy worst{0, 0};
  for (const BlockMean& run : means) {
    const double others = all.weight - run.weight;
    const double own = run.weight * run.weight * run.variance;
    const double others_variance = std::max(summed_variance - own, 0.0) / (others * others);
    const double difference = (run.mean - all.mean) * all.weight / others;
    // A run that happened to miss the slow modes is judged by the noise of the others.
    const double own_variance = std::max(run.variance, others_variance * others / run.weight);
    const double distance = std::abs(difference) / std::sqrt(own_variance + others_variance);
    if (distance > worst.standard_errors) worst = {run.mean - all.mean, distance};
  }
  worst.standard_errors = std::max(worst.standard_errors, excess_scatter(means, all.mean));
  return worst;
}

double split_r_hat(std::span<const Series> runs) {
  Series halves;
  for (const std::span<const BlockMean> run : runs) {
    if (run.size() < 2) continue;
    halves.push_back(pooled(run.first(run.size() / 2)));
    halves.push_back(pooled(run.subspan(run.size() / 2)));
  }
  if (halves.empty()) return kUnknown;
  const BlockMean all = pooled(halves);
  double within = 0;
  for (const BlockMean& half : halves) within += half.weight / all.weight * half.variance;
  const auto count = static_cast<double>(halves.size());
  return std::sqrt(1 + count / (count - 1) * (all.variance - within) / within);
}

}  // namespace ielp
