#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lib/base/stats/estimate.hpp"

namespace ielp {

/// What each stretch of time adds to the error of an estimate: for a mean, the stretch's share of
/// the data times its own mean's distance from the overall one. One series per independent run.
using Deviations = std::vector<std::vector<double>>;

/// Fewer independent stretches leave the error uncertain by a third or more, and biased low.
inline constexpr double kEnoughStretches = 16;

/// The variance of a sum of correlated deviations.
struct Fluctuation {
  double variance = kUnknown;
  double independent_stretches = 0;  ///< how many uncorrelated stretches the series are worth
  std::size_t window = 0;            ///< the largest lag that was summed
  double degrees_of_freedom = 0;     ///< of `variance`
};

/// Sums the autocovariance up to a window that is chosen from the data (Wolff's Gamma method).
Fluctuation fluctuation(const Deviations& deviations);

/// The summed variance of several quantities that share their stretches of time, and one window.
Fluctuation joint_fluctuation(std::span<const Deviations> quantities);

/// Attaches the error, and flags and widens it when the series is too short or constant.
Estimate estimate_from(double value, const Fluctuation& noise);

}  // namespace ielp
