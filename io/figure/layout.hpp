#pragma once

#include <vector>

#include "io/figure/legend.hpp"

// Where the parts of a figure go on its page. Lengths are in centimetres.
namespace ielp {

inline constexpr double kOneColumn = 8.6;
inline constexpr double kTwoColumns = 17.8;

struct Rectangle {
  double left = 0;
  double bottom = 0;
  double width = 0;
  double height = 0;

  double top() const { return bottom + height; }
};

struct PanelBoxes {
  Rectangle whole;  ///< the frames with their tick labels and axis labels, under the title
  Rectangle frame;
  Rectangle strip;  ///< for the residuals
};

struct Layout {
  double width = 0;
  double height = 0;
  std::vector<PanelBoxes> panels;
  LegendEntries legend;  ///< points into the figure
};

/// One panel makes a page of one column, and more make one of two. Legends stand above the panels.
Layout lay_out(const Figure& figure);

}  // namespace ielp
