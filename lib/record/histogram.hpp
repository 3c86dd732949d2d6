#pragma once

#include <cstdint>
#include <vector>

namespace ielp {

/// Counts of the even length N, over the range visited and no further.
struct LengthHistogram {
  int first_length = 0;
  std::vector<std::uint64_t> counts;  ///< counts[i] belongs to N = first_length + 2 i

  int length_at(std::size_t bin) const { return first_length + 2 * static_cast<int>(bin); }

  void add(int length, std::uint64_t count = 1) {
    if (length < first_length || length >= length_at(counts.size())) cover(length);
    counts[(length - first_length) / 2] += count;
  }
  void merge(const LengthHistogram& other);

  bool operator==(const LengthHistogram&) const = default;

 private:
  void cover(int length);
};

}  // namespace ielp
