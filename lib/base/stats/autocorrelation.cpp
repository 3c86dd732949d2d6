#include "lib/base/stats/autocorrelation.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ielp {
namespace {

/// Fewer independent stretches say nothing about the error.
constexpr double kFewestStretches = 6;
/// A relative error this small is the rounding of a constant.
constexpr double kRounding = 1e-11;
/// Wolff's S: how much slower than tau the slowest mode is taken to be.
constexpr double kTailFactor = 2;

double lagged_products(std::span<const Deviations> quantities, std::size_t run, std::size_t lag) {
  double sum = 0;
  for (const Deviations& quantity : quantities) {
    const std::vector<double>& series = quantity[run];
    if (lag >= series.size()) continue;
    const auto later = series.begin() + static_cast<std::ptrdiff_t>(lag);
    sum = std::inner_product(later, series.end(), series.begin(), sum);
  }
  return sum;
}

/// True once a longer window would add more noise than it removes bias.
bool window_suffices(double window, double tau, double stretches) {
  if (tau <= 0.5) return true;
  const double slowest = kTailFactor / std::log((2 * tau + 1) / (2 * tau - 1));
  return std::exp(-window / slowest) < slowest / std::sqrt(window * stretches);
}

}  // namespace

Fluctuation fluctuation(const Deviations& deviations) {
  return joint_fluctuation({&deviations, 1});
}

Fluctuation joint_fluctuation(std::span<const Deviations> quantities) {
  const Deviations& shape = quantities.front();
  std::vector<double> squares;
  std::size_t count = 0;
  std::size_t longest = 0;
  for (std::size_t run = 0; run < shape.size(); ++run) {
    squares.push_back(lagged_products(quantities, run, 0));
    count += shape[run].size();
    longest = std::max(longest, shape[run].size());
  }
  const double total = std::accumulate(squares.begin(), squares.end(), 0.0);
  if (count < 2 || !std::isfinite(total)) return {};
  if (total == 0) return {.variance = 0};

  // Deviations are taken from their own mean, which hides this part of the variance per lag.
  const auto hidden_at = [&](std::size_t lag) {
    double hidden = 0;
    for (std::size_t run = 0; run < shape.size(); ++run) {
      const auto size = static_cast<double>(shape[run].size());
      if (lag >= shape[run].size()) continue;
      hidden += std::pow(squares[run] / total / size, 2) * (size - static_cast<double>(lag));
    }
    return hidden;
  };
  const double stretches = std::max(1 / hidden_at(0), 2.0);
  const double uncorrelated = total / (1 - 1 / stretches);

  double sum = total;
  double hidden = 1 / stretches;
  std::size_t window = 0;
  while (window + 1 < longest && hidden + 2 * hidden_at(window + 1) < 0.75) {
    ++window;
    hidden += 2 * hidden_at(window);
    for (std::size_t run = 0; run < shape.size(); ++run) {
      sum += 2 * lagged_products(quantities, run, window);
    }
    if (window_suffices(static_cast<double>(window), sum / total / 2, stretches)) break;
  }
  // The chains have no lasting anticorrelation, so a sum below the uncorrelated one is noise, and
  // so is one that lies within its own error of it.
  const double variance = sum / (1 - hidden);
  const double samples = stretches * static_cast<double>(quantities.size());
  if (variance <= uncorrelated * (1 + 2 * std::sqrt(static_cast<double>(window) / samples))) {
    return {uncorrelated, stretches, 0, stretches - 1};
  }
  return {.variance = variance,
          .independent_stretches = stretches * uncorrelated / variance,
          .window = window,
          .degrees_of_freedom = 1 / hidden};
}

Estimate estimate_from(double value, const Fluctuation& noise) {
  const double error = std::sqrt(noise.variance);
  if (error <= kRounding * std::abs(value)) return {value, kUnknown, Flag::stuck};
  if (noise.independent_stretches >= kEnoughStretches) return {value, error, Flag::ok};
  if (noise.independent_stretches < kFewestStretches) return {value, kUnknown, Flag::too_short};
  return {value, error * kEnoughStretches / noise.independent_stretches, Flag::too_short};
}

}  // namespace ielp
