#pragma once

#include <vector>

#include "io/figure/axis_scale.hpp"
#include "io/figure/figure.hpp"

namespace ielp {

/// In centimetres.
struct Size {
  double width = 0;
  double height = 0;
};

inline constexpr Size kFrame = {6.5, 4.8};

/// A longer legend goes on in another column.
inline constexpr int kLegendRows = 10;

/// About what the legend of `panel` takes up.
Size legend_size(const Panel& panel);

/// Values that the y axis must hold besides the data, so that a legend inside covers no point.
std::vector<double> room_for_legend(const Panel& panel, const AxisScale& x, const AxisScale& y);

}  // namespace ielp
