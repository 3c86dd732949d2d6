#pragma once

#include <algorithm>
#include <vector>

#include "lib/base/random/generator.hpp"

namespace ielp {

/// Lengths of segments: uniform from `shortest` to below `knee`, and from there by octave, each
/// `decay` times as likely as the range below it. A decay near 1/2 keeps the mean length small.
struct SpanShape {
  int shortest = 2;
  int knee = 4;
  double decay = 0;
};

class SpanDistribution {
 public:
  SpanDistribution(const SpanShape& shape, int longest) {
    double weight = 1;
    double total = 0;
    int first = std::min(shape.shortest, longest);
    for (int end = shape.knee; first <= longest; first = end, end *= 2) {
      ranges_.push_back({first, std::min(end, longest + 1) - first, total += weight});
      weight *= shape.decay;
    }
  }

  int draw(Generator& random) const {
    const double target = random.unit() * ranges_.back().cumulative_weight;
    auto range = ranges_.begin();
    while (range->cumulative_weight < target) ++range;
    return range->first + random.below(range->count);
  }

 private:
  struct Range {
    int first;
    int count;
    double cumulative_weight;
  };

  std::vector<Range> ranges_;
};

}  // namespace ielp
