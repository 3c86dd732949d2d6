#pragma once

#include <algorithm>
#include <cmath>
#include <map>
#include <span>

#include "tests/support/distribution.hpp"

// Distances in standard errors, which come from the scatter of equally long blocks.
namespace ielp::testing {

inline double error_of_mean(const Moments& values) {
  const auto count = static_cast<double>(values.count);
  const double variance = values.square_sum / count - std::pow(values.mean(), 2);
  return std::sqrt(std::max(0.0, variance) / (count - 1));
}

inline double distance(const Moments& one, const Moments& other) {
  return std::abs(one.mean() - other.mean()) / std::hypot(error_of_mean(one), error_of_mean(other));
}

inline Moments block_means(std::span<const Block> blocks, Observable observable) {
  Moments means;
  for (const Block& block : blocks) means.add(block[observable].mean());
  return means;
}

/// The largest among the means of N, contacts, Rg^2 and bends.
inline double worst_distance(std::span<const Block> one, std::span<const Block> other) {
  double worst = 0;
  for (const auto observable : {kLength, kContacts, kRg2, observable_named("bends")}) {
    worst = std::max(worst, distance(block_means(one, observable), block_means(other, observable)));
  }
  return worst;
}

inline double share_of_length(const Block& block, int length) {
  const LengthHistogram& histogram = block.histogram;
  if (length < histogram.first_length || length >= histogram.length_at(histogram.counts.size())) {
    return 0;
  }
  return static_cast<double>(histogram.counts[(length - histogram.first_length) / 2]) /
         static_cast<double>(block[kLength].count);
}

/// `worst_deviation`, extended to the histogram of N, which is filled in the window.
inline double worst_deviation_with_histogram(std::span<const Block> blocks,
                                             const ExactChain& exact) {
  std::map<int, double> probabilities;
  for (std::size_t i = 0; i < exact.classes.size(); ++i) {
    probabilities[exact.classes[i].length] += exact.probabilities[i];
  }
  const auto rounds = static_cast<double>(blocks.size() * blocks.front().snapshots.size());
  double worst = worst_deviation(blocks, exact);
  for (const auto& [length, probability] : probabilities) {
    Moments shares;
    for (const Block& block : blocks) shares.add(share_of_length(block, length));
    // A rare length has too few hits to show its own error.
    const double poisson_error = (std::sqrt(probability * rounds) + 1) / rounds;
    const double error = std::max(error_of_mean(shares), probability < 0.01 ? poisson_error : 0);
    worst = std::max(worst, std::abs(shares.mean() - probability) / error);
  }
  return worst;
}

}  // namespace ielp::testing
