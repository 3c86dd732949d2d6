#include "lib/analysis/free_energy/reach.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ielp {

ContactCounts::ContactCounts(const SlicedChain& chain) {
  std::vector<int> contacts;
  std::vector<double> weight;
  for (const auto& slice : chain.blocks) {
    for (const WeightedBlock& block : slice) {
      for (const Snapshot& snapshot : block.snapshots) contacts.push_back(snapshot.contacts);
      weight.resize(contacts.size(), block.weight);
    }
  }
  if (contacts.empty()) return;
  fewest = std::ranges::min(contacts);
  counts.resize(std::ranges::max(contacts) - fewest + 1);
  for (std::size_t i = 0; i < contacts.size(); ++i) counts[contacts[i] - fewest] += weight[i];
}

std::vector<double> ContactCounts::weights(double shift) const {
  const double heaviest = shift > 0 ? counts.size() - 1.0 : 0;
  std::vector<double> weights(counts.size());
  for (std::size_t i = 0; i < counts.size(); ++i) weights[i] = std::exp(shift * (i - heaviest));
  return weights;
}

double ContactCounts::effective_share(double shift) const {
  const std::vector<double> weight = weights(shift);
  double samples = 0;
  double sum = 0;
  double square_sum = 0;
  for (std::size_t i = 0; i < counts.size(); ++i) {
    samples += counts[i];
    sum += counts[i] * weight[i];
    square_sum += counts[i] * weight[i] * weight[i];
  }
  return sum * sum / (samples * square_sum);
}

double ContactCounts::independent_samples(const SeriesSummary& series) const {
  if (std::isnan(series.error)) return 0;
  return std::min(std::reduce(counts.begin(), counts.end()), series.effective_samples);
}

// The share falls steadily with the size of the shift, so bisection finds the limit.
double ContactCounts::reach(int direction, double independent_samples) const {
  const auto supports = [&](double size) {
    const double share = effective_share(direction * size);
    return share >= kSmallestEffectiveShare &&
           share * independent_samples >= kFewestEffectiveSamples;
  };
  if (supports(kLargestShift)) return kLargestShift;
  double supported = 0;
  for (int halvings = 1; halvings <= 24; ++halvings) {
    const double further = supported + std::ldexp(kLargestShift, -halvings);
    if (supports(further)) supported = further;
  }
  return supported;
}

double presence(double beta, double lowest, double own, double highest) {
  constexpr double kLeast = 1e-12;
  if (lowest == highest) return kLeast;
  if (beta == own) return 1;
  const double way = (beta - own) / ((beta < own ? lowest : highest) - own);
  return std::max(std::pow(1 - way * way, 2), kLeast);
}

std::vector<double> round_betas(double lowest, double highest, int fewest_steps,
                                bool also_negative) {
  const double width = highest - lowest;
  if (width <= 0) return {};
  double per_unit = std::pow(10, std::ceil(std::log10(fewest_steps / width)));
  if (width * per_unit / 2 >= fewest_steps) per_unit /= 2;
  std::vector<double> betas;
  for (auto i = std::llround(lowest * per_unit); i / per_unit <= highest; ++i) {
    const double beta = i / per_unit;
    if (beta >= lowest && (beta >= 0 || also_negative)) betas.push_back(beta);
  }
  return betas;
}

}  // namespace ielp
