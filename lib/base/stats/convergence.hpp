#pragma once

#include <span>

#include "lib/base/stats/series.hpp"

// Signs that a series has not reached equilibrium.
namespace ielp {

/// A difference between two means that agree in equilibrium.
struct Discrepancy {
  double difference = 0;
  double standard_errors = kUnknown;  ///< NaN when the series is too short to tell
};

/// The last half of the runs minus their first quarter. The noise is measured after the first
/// quarter and about a straight line, so that a drift cannot hide in its own error.
Discrepancy drift(std::span<const Series> runs);

/// The run that lies furthest from all the others, by the errors within each. The distance is that
/// of all the runs together, if their scatter is the stronger evidence.
Discrepancy disagreement(std::span<const Series> runs);

/// Gelman and Rubin's ratio over the two halves of every run.
double split_r_hat(std::span<const Series> runs);

}  // namespace ielp
