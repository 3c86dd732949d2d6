#include "lib/base/stats/series.hpp"

#include <algorithm>
#include <cmath>

#include "lib/base/stats/autocorrelation.hpp"
#include "lib/base/stats/convergence.hpp"

namespace ielp {
namespace {

constexpr double kLargestRHat = 1.1;
constexpr double kWidening = 2;

/// How many blocks differ from the commonest value. A few rare events carry no Gaussian error.
double varying_blocks(std::span<const Series> runs) {
  std::vector<double> means;
  for (const Series& run : runs) {
    for (const BlockMean& block : run) means.push_back(block.mean);
  }
  const auto median = means.begin() + std::ssize(means) / 2;
  std::nth_element(means.begin(), median, means.end());
  return static_cast<double>(std::ssize(means) - std::ranges::count(means, *median) + 1);
}

void raise_flag(SeriesSummary& summary, Flag flag, const Discrepancy& cause) {
  summary.flag = flag;
  if (std::isnan(summary.error)) return;
  summary.error =
      std::max({summary.error, kWidening * summary.rough_error, std::abs(cause.difference)});
}

}  // namespace

BlockMean pooled(std::span<const BlockMean> blocks) {
  BlockMean all;
  for (const BlockMean& block : blocks) {
    all.weight += block.weight;
    all.duration += block.duration;
    // A running mean leaves a constant exactly as it is.
    all.mean += block.weight / all.weight * (block.mean - all.mean);
  }
  for (const BlockMean& block : blocks) {
    const double offset = block.mean - all.mean;
    all.variance += block.weight / all.weight * (block.variance + offset * offset);
  }
  return all;
}

BlockMean pooled(std::span<const Series> runs) {
  Series totals;
  for (const Series& run : runs) {
    if (!run.empty()) totals.push_back(pooled(run));
  }
  return pooled(totals);
}

std::vector<double> deviations_of(std::span<const BlockMean> blocks, bool detrended) {
  const BlockMean all = pooled(blocks);
  std::vector<double> times;
  double elapsed = 0;
  double covariance = 0;
  double spread = 0;
  for (const BlockMean& block : blocks) {
    const double time = (elapsed + block.weight / 2) / all.weight - 0.5;
    elapsed += block.weight;
    covariance += block.weight * time * (block.mean - all.mean);
    spread += block.weight * time * time;
    times.push_back(time);
  }
  const double slope = detrended ? covariance / spread : 0;
  std::vector<double> deviations;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    deviations.push_back(blocks[i].weight / all.weight *
                         (blocks[i].mean - all.mean - slope * times[i]));
  }
  return deviations;
}

Fluctuation fluctuation_of_mean(std::span<const Series> runs) {
  const BlockMean all = pooled(runs);
  Deviations deviations;
  for (const Series& run : runs) {
    std::vector<double>& series = deviations.emplace_back();
    for (const BlockMean& block : run) {
      series.push_back(block.weight / all.weight * (block.mean - all.mean));
    }
  }
  Fluctuation noise = fluctuation(deviations);
  noise.independent_stretches = std::min(noise.independent_stretches, varying_blocks(runs));
  return noise;
}

SeriesSummary summarize(std::span<const Series> runs) {
  if (std::ranges::all_of(runs, [](const Series& run) { return run.empty(); })) return {};
  const BlockMean all = pooled(runs);
  const Fluctuation noise = fluctuation_of_mean(runs);

  SeriesSummary summary{estimate_from(all.mean, noise)};
  if (summary.flag == Flag::stuck || std::isnan(noise.variance)) return summary;
  summary.rough_error = std::sqrt(noise.variance);
  summary.effective_samples = all.variance / noise.variance;
  summary.tau = all.duration / (2 * summary.effective_samples);
  summary.r_hat = split_r_hat(runs);

  const Discrepancy between_runs = disagreement(runs);
  // Many runs that are too brief to be compared one by one still add up to enough stretches.
  const auto measured = std::ranges::count_if(runs, [](const Series& run) { return !run.empty(); });
  const bool r_hat_counts =
      between_runs.standard_errors > 0 || (measured > 1 && summary.flag == Flag::ok);
  if (between_runs.standard_errors > kSignificant ||
      (r_hat_counts && summary.r_hat > kLargestRHat)) {
    raise_flag(summary, Flag::disagreeing, between_runs);
  }
  const Discrepancy over_time = drift(runs);
  summary.drift = over_time.standard_errors;
  if (std::abs(summary.drift) > kSignificant) raise_flag(summary, Flag::drifting, over_time);
  return summary;
}

}  // namespace ielp
