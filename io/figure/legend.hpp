#pragma once

#include <map>
#include <span>

#include "io/figure/figure.hpp"

namespace ielp {

/// In centimetres, from the lower left corner of the page unless said otherwise.
struct Place {
  double x = 0;
  double y = 0;
};

/// Where each series that is named has the joint of its sample and its label.
using LegendEntries = std::map<const PlotSeries*, Place>;

/// A centred table of labels. Places are measured from its top left corner, so y is negative.
struct Legend {
  LegendEntries entries;
  double height = 0;
};

/// Names each label of `panels` once, in as few rows as `width` allows.
Legend arrange_legend(std::span<const Panel> panels, double width);

}  // namespace ielp
