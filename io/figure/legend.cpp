#include "io/figure/legend.hpp"

#include <algorithm>
#include <cmath>

#include "io/figure/data_file.hpp"

namespace ielp {
namespace {

constexpr double kSampleWidth = 1.0;
constexpr double kLetterWidth = 0.145;
constexpr double kLineHeight = 0.46;

/// 0 at the start of the axis and 1 at its end.
double fraction_at(double value, const Axis& axis, const AxisScale& scale) {
  return axis.log ? std::log(value / scale.min) / std::log(scale.max / scale.min)
                  : (value - scale.min) / (scale.max - scale.min);
}

double value_at(double fraction, const Axis& axis, const AxisScale& scale) {
  return axis.log ? scale.min * std::pow(scale.max / scale.min, fraction)
                  : std::lerp(scale.min, scale.max, fraction);
}

}  // namespace

Size legend_size(const Panel& panel) {
  const auto starts_letter = [](char byte) { return (byte & 0xc0) != 0x80; };
  double column_width = 0;
  int entries = 0;
  for (const PlotSeries& series : panel.series) {
    if (series.label.empty()) continue;
    const double letters = std::ranges::count_if(plain(series.label), starts_letter);
    column_width = std::max(column_width, kSampleWidth + kLetterWidth * letters);
    ++entries;
  }
  const int columns = (entries + kLegendRows - 1) / kLegendRows;
  return {columns * column_width, std::min(entries, kLegendRows) * kLineHeight};
}

std::vector<double> room_for_legend(const Panel& panel, const AxisScale& x, const AxisScale& y) {
  const Size size = legend_size(panel);
  if (panel.legend == Legend::beside || size.height == 0) return {};
  const bool left = panel.legend == Legend::top_left || panel.legend == Legend::bottom_left;
  const bool top = panel.legend == Legend::top_left || panel.legend == Legend::top_right;
  const auto from_far_side = [](double fraction, bool high) {
    return high ? fraction : 1 - fraction;
  };

  double reach = 0;
  for (const PlotSeries& series : panel.series) {
    for (const Datum& datum : series.data) {
      const double across = from_far_side(fraction_at(datum.x, panel.x, x), !left);
      const double tip = datum.y + (top ? datum.error : -datum.error);
      const double up = from_far_side(fraction_at(tip, panel.y, y), top);
      if (across > 0.95 - size.width / kFrame.width && up <= 1) reach = std::max(reach, up);
    }
  }
  const double needed = reach / std::max(0.3, 1 - size.height / kFrame.height);
  if (needed < 0.95) return {};
  return {value_at(from_far_side(needed, top), panel.y, y)};
}

}  // namespace ielp
