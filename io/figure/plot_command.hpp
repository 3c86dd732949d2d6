#pragma once

#include <string>
#include <vector>

#include "io/figure/legend.hpp"

namespace ielp {

/// The gnuplot command that draws `series` from the data sets that start at `first_index`.
std::string plot_command(const std::vector<PlotSeries>& series, std::size_t first_index,
                         const LegendEntries& legend);

}  // namespace ielp
