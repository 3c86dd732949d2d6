#pragma once

#include <string>
#include <utility>
#include <vector>

#include "io/figure/figure.hpp"

namespace ielp {

/// An axis with its limits and ticks decided. Left to itself, gnuplot crowds a narrow panel with
/// tick labels, puts points on the frame, and fails on a range that is empty.
struct AxisScale {
  double min = 0;
  double max = 1;
  double step = 0;  ///< between ticks, or 0 when they are listed
  std::vector<std::pair<std::string, double>> ticks;
};

/// A scale that holds the finite `values` with a margin. A log axis ignores those not above 0.
/// A `narrow` one has fewer labels.
AxisScale scale_axis(const Axis& axis, std::vector<double> values, bool narrow = false);

}  // namespace ielp
