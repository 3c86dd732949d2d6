#include "lib/record/histogram.hpp"

namespace ielp {

void LengthHistogram::merge(const LengthHistogram& other) {
  for (std::size_t bin = 0; bin < other.counts.size(); ++bin) {
    add(other.length_at(bin), other.counts[bin]);
  }
}

void LengthHistogram::cover(int length) {
  if (counts.empty()) first_length = length;
  if (length < first_length) {
    counts.insert(counts.begin(), (first_length - length) / 2, 0);
    first_length = length;
  } else {
    counts.resize((length - first_length) / 2 + 1);
  }
}

}  // namespace ielp
