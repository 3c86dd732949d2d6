#include "lib/analysis/free_energy/gaps.hpp"

#include <algorithm>

namespace ielp {
namespace {

constexpr double kBroadOverlap = 0.03;
constexpr double kLargestRelativeError = 0.25;

/// Whether we know how much of its time `chain` spends where `other` could have been instead.
bool knows_its_share(const SlicedChain& chain, const WeightedHistogram& other,
                     const Resampling& resampling) {
  const double samples = sample_count(chain.histogram);
  const double scale = samples / sample_count(other);
  const auto shared = [&](const WeightedHistogram& part) {
    double sum = 0;
    for (int length = part.first_length; length <= last_length(part); length += 2) {
      const double theirs = scale * count_at(other, length);
      if (theirs == 0) continue;
      sum += count_at(part, length) * theirs / (theirs + count_at(chain.histogram, length));
    }
    return sum;
  };
  const double share = shared(chain.histogram) / samples;
  std::vector<double> deviations;
  deviations.reserve(chain.blocks.size());
  for (std::size_t i = 0; i < chain.blocks.size(); ++i) {
    const WeightedHistogram slice = chain.histogram_of(i);
    deviations.push_back((shared(slice) - share * sample_count(slice)) / samples);
  }
  return estimate_over(share, resampling, deviations).error < kLargestRelativeError * share;
}

}  // namespace

double overlap(const WeightedHistogram& one, const WeightedHistogram& other) {
  const double ones = sample_count(one);
  const double others = sample_count(other);
  double area = 0;
  for (int length = one.first_length; length <= last_length(one); length += 2) {
    area += std::min(count_at(one, length) / ones, count_at(other, length) / others);
  }
  return area;
}

bool can_join(const SlicedChain& lower, const SlicedChain& upper, const Resampling& resampling) {
  return overlap(lower.histogram, upper.histogram) >= kBroadOverlap ||
         (knows_its_share(lower, upper.histogram, resampling) &&
          knows_its_share(upper, lower.histogram, resampling));
}

}  // namespace ielp
