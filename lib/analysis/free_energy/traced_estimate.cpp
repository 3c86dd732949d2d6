#include "lib/analysis/free_energy/traced_estimate.hpp"

#include <algorithm>
#include <cmath>

namespace ielp {
namespace {

/// A term with a smaller share of the sum's error cannot spoil it, even if it is several errors
/// off.
constexpr double kTellingShare = 0.1;
/// Stands in for a withheld error: more than a short series is ever widened.
constexpr double kWidestError = 4;

/// Ladders may cut one run into different numbers of slices. The sum keeps the fewer.
void add_scaled(std::vector<double>& sum, double factor, const std::vector<double>& term) {
  std::vector<double> both(sum.empty() ? term.size() : std::min(sum.size(), term.size()));
  for (std::size_t i = 0; i < sum.size(); ++i) both[i * both.size() / sum.size()] += sum[i];
  for (std::size_t i = 0; i < term.size(); ++i) {
    both[i * both.size() / term.size()] += factor * term[i];
  }
  sum = std::move(both);
}

}  // namespace

Deviations TracedEstimate::deviations() const {
  Deviations all;
  for (const auto& [run, series] : by_run) all.push_back(series);
  return all;
}

TracedEstimate traced(const Estimate& estimate, const Deviations& deviations,
                      const MergedLadder& ladder) {
  TracedEstimate result = {estimate, {}};
  for (std::size_t run = 0; run < deviations.size(); ++run) {
    if (deviations[run].empty()) continue;
    add_scaled(result.by_run[{ladder.runs[run].source, ladder.runs[run].replica}], 1,
               deviations[run]);
  }
  if (estimate.flag != Flag::ok) {
    const double variance = fluctuation(deviations).variance;
    const double error =
        std::isnan(estimate.error) ? kWidestError * std::sqrt(variance) : estimate.error;
    result.excess_variance = std::max(error * error - variance, 0.0);
  }
  return result;
}

TracedEstimate sum_of(std::span<const Term> terms) {
  TracedEstimate sum;
  sum.value = 0;
  for (const auto& [factor, term] : terms) {
    sum.value += factor * term.value;
    sum.excess_variance += factor * factor * term.excess_variance;
    for (const auto& [run, series] : term.by_run) add_scaled(sum.by_run[run], factor, series);
  }
  const Fluctuation noise = fluctuation(sum.deviations());
  const Estimate plain = estimate_from(sum.value, noise);
  // A short series is widened both in its terms and here, which must not count twice.
  sum.error = std::max(plain.error, std::sqrt(noise.variance + sum.excess_variance));
  sum.flag = plain.flag;
  for (const auto& [factor, term] : terms) {
    if (std::abs(factor) * term.error < kTellingShare * sum.error) continue;
    sum.flag = std::max(sum.flag, term.flag);
  }
  return sum;
}

TracedEstimate weighted_mean_of(std::vector<Term> terms) {
  double total = 0;
  for (const Term& term : terms) total += term.factor;
  for (Term& term : terms) term.factor /= total;
  return sum_of(terms);
}

}  // namespace ielp
