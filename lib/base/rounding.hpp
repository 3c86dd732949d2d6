#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

// Scripts give 0.3 as 0.30000000000000004, or in single precision as 0.30000001192092896.
namespace ielp {

/// The one comparison for values of beta. A range that passes 0 carries the rounding of its ends
/// there, so the tolerance does not shrink below that of 1.
inline bool same_but_for_rounding(double a, double b) {
  constexpr double kTolerance = 2 * std::numeric_limits<float>::epsilon();
  return std::abs(a - b) <= kTolerance * std::max({std::abs(a), std::abs(b), 1.0});
}

/// The nearest of the `known` values if `beta` stands for it, and else `beta` itself.
inline double snapped_to(std::span<const double> known, double beta) {
  const auto nearest =
      std::ranges::min_element(known, {}, [beta](double value) { return std::abs(value - beta); });
  return nearest != known.end() && same_but_for_rounding(*nearest, beta) ? *nearest : beta;
}

}  // namespace ielp
