#include "io/figure/script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "io/figure/axis_scale.hpp"
#include "io/figure/data_file.hpp"
#include "io/figure/extent.hpp"
#include "io/figure/legend.hpp"
#include "io/figure/plot_command.hpp"

namespace ielp {
namespace {

// Lengths are in centimetres.
constexpr double kStripHeight = 1.5;
constexpr double kLeft = 1.75;
constexpr double kRight = 0.35;
constexpr double kBelow = 1.1;

constexpr const char* kPreamble = R"(# Edit freely, then redraw in this folder with: gnuplot {0}.gp
data = '{0}.dat'
width = {1:.2f}; height = {2:.2f}  # centimetres, as are the margins below
bar(error) = error > 0 ? error : 0
set encoding utf8
set minussign

do for [type in strstrt(GPVAL_TERMINALS, 'pdfcairo') ? 'svg pdf' : 'svg'] {{
  if (type eq 'svg') {{
    set terminal svg size 50*width, 50*height enhanced rounded background 'white' \
      font 'Helvetica,14'
    dot = 0.65
  }} else {{
    set terminal pdfcairo size width cm, height cm enhanced rounded linewidth 1.1 \
      font 'Helvetica,12'
    dot = 0.5
  }}
  set output '{0}.'.type
  set multiplot
)";

/// Where the panels go.
struct Layout {
  std::vector<double> edges = {0};  ///< the left edge of each column, then the figure's width
  double row_height = kBelow + kFrame.height;
  double above = 0.25;
};

Layout lay_out(const Figure& figure, std::size_t columns) {
  Layout layout;
  std::vector<double> legends(columns);
  for (std::size_t i = 0; i < figure.panels.size(); ++i) {
    const Panel& panel = figure.panels[i];
    if (!panel.title.empty()) layout.above = 0.65;
    if (!panel.residuals.empty()) layout.row_height = kBelow + kStripHeight + kFrame.height;
    if (panel.legend != Legend::beside) continue;
    legends[i % columns] = std::max(legends[i % columns], legend_size(panel).width);
  }
  for (const double legend : legends) {
    layout.edges.push_back(layout.edges.back() + kLeft + kFrame.width + kRight + legend);
  }
  layout.row_height += layout.above;
  return layout;
}

std::string set_axis(char name, const Axis& axis, const std::vector<double>& values,
                     bool labelled = true) {
  const AxisScale scale = scale_axis(axis, values);
  const int decimals = scale.step > 0 ? std::max(0.0, -std::floor(std::log10(scale.step))) : 0;
  std::vector<std::string> ticks;
  for (const auto& [label, value] : scale.ticks) {
    ticks.push_back(fmt::format("'{}' {:g} {:d}", labelled ? label : "", value, label.empty()));
  }
  return fmt::format(
      "  set {0}range [{1:.10g}:{2:.10g}]{3}\n  set {0}tics {4} offset {5}; set format {0} '{6}'\n"
      "  set {0}label '{7}' offset {8}\n",
      name, scale.min, scale.max, axis.log ? fmt::format("; set logscale {}", name) : "",
      ticks.empty() ? fmt::format("{:g}", scale.step) : fmt::format("({})", fmt::join(ticks, ", ")),
      name == 'x' ? "0,0.25" : "0.5,0", labelled ? fmt::format("%.{}f", decimals) : "",
      labelled ? inert(axis.label) : "", name == 'x' ? "0,0.55" : "1.1,0");
}

/// gnuplot 5.4 blanks a disc behind each point that has a bar, and ignores a size of 0 for it.
std::string set_frame(double left, double bottom, double width, double height) {
  return fmt::format(
      "  reset; set border lw 0.9; set tics scale 0.7,0.35; set bars 0; set pointintervalbox 1e-4\n"
      "  set lmargin at screen {:.2f}/width; set rmargin at screen {:.2f}/width\n"
      "  set bmargin at screen {:.2f}/height; set tmargin at screen {:.2f}/height\n",
      left, left + width, bottom, bottom + height);
}

std::string set_legend(Legend legend) {
  constexpr std::array kPlaces = {"top left", "top right", "bottom left", "bottom right",
                                  "at graph 1,1 top left"};
  return fmt::format("  set key {} Left reverse samplen 1.5 spacing 1.1 maxrows {}\n",
                     kPlaces[static_cast<int>(legend)], kLegendRows);
}

/// Centres the drawing in its whole cell, with one scale for x and y.
std::string set_picture(const Panel& panel, double left, double top) {
  const Size size = {kLeft + kFrame.width, kBelow + kFrame.height - 0.2};
  const AxisScale x = scale_axis({}, x_extent(panel.series));
  const AxisScale y = scale_axis({}, y_extent(panel.series));
  const double unit = std::max((x.max - x.min) / size.width, (y.max - y.min) / size.height);
  const auto range = [&](const AxisScale& scale, double length) {
    const double twice_middle = scale.min + scale.max;
    return fmt::format("[{:g}:{:g}]", (twice_middle - unit * length) / 2,
                       (twice_middle + unit * length) / 2);
  };
  return set_frame(left + kRight / 2, top - size.height, size.width, size.height) +
         fmt::format("  unset border; unset tics; set xrange {}; set yrange {}\n",
                     range(x, size.width), range(y, size.height));
}

std::string draw_panel(const Panel& panel, double left, double top, std::size_t index) {
  const std::vector<double> xs = x_extent(panel.series);
  std::vector<double> ys = y_extent(panel.series, panel.y.log);
  const auto room = room_for_legend(panel, scale_axis(panel.x, xs), scale_axis(panel.y, ys));
  ys.insert(ys.end(), room.begin(), room.end());
  const double bottom = top - kFrame.height;
  std::string text = panel.picture ? set_picture(panel, left, top)
                                   : set_frame(left + kLeft, bottom, kFrame.width, kFrame.height) +
                                         set_axis('x', panel.x, xs, panel.residuals.empty()) +
                                         set_axis('y', panel.y, ys);
  text += fmt::format("  set title '{}' offset 0,-0.8\n{}  {}\n", inert(panel.title),
                      set_legend(panel.legend), plot_command(panel.series, index));
  if (panel.residuals.empty()) return text;

  double reach = 2;
  for (const double value : y_extent(panel.residuals)) reach = std::max(reach, std::abs(value));
  const double tick = std::floor(0.85 * reach);
  const Axis y = {"residual", false, -1.15 * reach, 1.15 * reach, {-tick, 0, tick}};
  return text + "\n" + set_frame(left + kLeft, bottom - kStripHeight, kFrame.width, kStripHeight) +
         set_axis('x', panel.x, xs) + set_axis('y', y, {}) + "  set xzeroaxis lt 1 lc 'gray'\n  " +
         plot_command(panel.residuals, index + panel.series.size()) + "\n";
}

}  // namespace

std::string gnuplot_script(const Figure& figure) {
  const std::size_t panels = figure.panels.size();
  const std::size_t columns =
      std::max<std::size_t>(1, std::min<std::size_t>(figure.columns, panels));
  const std::size_t rows = (panels + columns - 1) / columns;
  const Layout layout = lay_out(figure, columns);
  std::string text =
      fmt::format(kPreamble, figure.name, layout.edges.back(), rows * layout.row_height);
  std::size_t index = 0;
  for (std::size_t i = 0; i < panels; ++i) {
    const Panel& panel = figure.panels[i];
    const std::size_t rows_left = rows - i / columns;
    text += "\n" + draw_panel(panel, layout.edges[i % columns],
                              rows_left * layout.row_height - layout.above, index);
    index += panel.series.size() + panel.residuals.size();
  }
  return text + "\n  unset multiplot\n  unset output\n}\n";
}

}  // namespace ielp
