#pragma once

#include <algorithm>
#include <vector>

#include "lib/random/generator.hpp"

namespace ielp {

/// Lengths of segments, drawn by octave. Each octave is `decay` times as likely as the one below,
/// so a decay under 1/2 keeps the mean length bounded however long the ring.
class SpanDistribution {
 public:
  SpanDistribution(int shortest, int longest, double decay) : longest_(longest) {
    double weight = 1;
    double total = 0;
    for (int first = std::min(shortest, longest); first <= longest; first *= 2) {
      octaves_.push_back({first, total += weight});
      weight *= decay;
    }
  }

  int draw(Generator& random) const {
    const double target = random.unit() * octaves_.back().cumulative_weight;
    auto octave = octaves_.begin();
    while (octave->cumulative_weight < target) ++octave;
    return octave->first + random.below(std::min(octave->first, longest_ - octave->first + 1));
  }

 private:
  struct Octave {
    int first;
    double cumulative_weight;
  };

  std::vector<Octave> octaves_;
  int longest_;
};

}  // namespace ielp
