#pragma once

#include <optional>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/estimate.hpp"

namespace ielp {

/// The probability that a ring of N steps is an unknot, as amplitude * exp(-N / length).
struct UnknotDecay {
  Estimate length;
  double amplitude = 0;
  int shortest = 0;  ///< the range of N that was fitted
  int longest = 0;

  double operator()(double n) const;
};

/// Fits the named rings of a whole ladder by their own N: at one N, every M samples the same
/// polygons. Knots set in gradually, so only rings of at least a third of the longest N count.
/// Empty unless the decay rate exceeds twice its error, which is from the jackknife.
std::optional<UnknotDecay> unknot_decay(const MergedLadder& ladder);

}  // namespace ielp
