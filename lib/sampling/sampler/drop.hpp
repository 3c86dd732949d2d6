#pragma once

#include <optional>

#include "lib/model/ensemble.hpp"

namespace ielp {

/// What to expect of a chain's globule in two or three dimensions, for planning only.
struct Drop {
  double length = 0;           ///< the mean of N
  double length_variance = 0;  ///< of N
  double log_growth = 0;       ///< the slope of ln Z_N there
  double core = 0;             ///< its width where no wall squeezes it, in planes
  double fringe = 0;           ///< the planes that one ring in fifty reaches beyond that
  double attempt_time = 0;     ///< of the hash-set moves, relative to that in d = 3 at beta = 0.5
  double local_attempt_time = 0;  ///< the same without pivots and rebridges
};

/// None outside the range that was measured, or if the box squeezes it along more than one axis.
std::optional<Drop> expected_drop(const Ensemble& ensemble, int m, double beta);

}  // namespace ielp
