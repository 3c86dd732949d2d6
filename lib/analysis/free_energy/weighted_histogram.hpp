#pragma once

#include <algorithm>
#include <vector>

namespace ielp {

/// A `LengthHistogram` whose samples need not count equally.
struct WeightedHistogram {
  int first_length = 0;
  std::vector<double> counts;  ///< counts[i] belongs to N = first_length + 2 i

  int length_at(std::size_t bin) const { return first_length + 2 * static_cast<int>(bin); }

  /// Adds a histogram of either kind, with each of its samples counted `weight` times.
  template <class Histogram>
  void merge(const Histogram& other, double weight = 1) {
    if (other.counts.empty()) return;
    if (counts.empty()) first_length = other.first_length;
    if (other.first_length < first_length) {
      counts.insert(counts.begin(), (first_length - other.first_length) / 2, 0);
      first_length = other.first_length;
    }
    const std::size_t offset = (other.first_length - first_length) / 2;
    counts.resize(std::max(counts.size(), offset + other.counts.size()));
    for (std::size_t bin = 0; bin < other.counts.size(); ++bin) {
      counts[offset + bin] += weight * static_cast<double>(other.counts[bin]);
    }
  }
};

}  // namespace ielp
