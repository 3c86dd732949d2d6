#pragma once

#include <vector>

#include "io/figure/figure.hpp"

// The finite values that an axis must hold.
namespace ielp {

std::vector<double> x_extent(const std::vector<PlotSeries>& series);

/// With the error bars, except that one far longer than the rest may run off the frame.
std::vector<double> y_extent(const std::vector<PlotSeries>& series, bool log = false);

}  // namespace ielp
