#pragma once

#include <optional>

namespace ielp {

/// What to expect of a chain's globule on the cubic lattice, for planning only.
struct Drop {
  double length = 0;              ///< the mean of N
  double length_variance = 0;     ///< of N
  double log_growth = 0;          ///< the slope of ln Z_N there
  double extent = 0;              ///< the planes along an axis that one ring in fifty reaches
  double fringe = 0;              ///< the part of them that is due to fluctuations
  double attempt_time = 0;        ///< of the hash-set moves, relative to that at beta = 0.5
  double local_attempt_time = 0;  ///< the same without pivots and rebridges
};

/// None outside the range of beta that was measured.
std::optional<Drop> expected_drop(int m, double beta, double fugacity);

}  // namespace ielp
