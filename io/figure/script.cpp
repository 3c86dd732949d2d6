#include "io/figure/script.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/figure/axis_scale.hpp"
#include "io/figure/data_file.hpp"
#include "io/figure/extent.hpp"
#include "io/figure/layout.hpp"
#include "io/figure/plot_command.hpp"

namespace ielp {
namespace {

constexpr double kNarrow = 5;          ///< centimetres of an x axis
constexpr double kArrowLength = 0.07;  ///< as a share of the y axis

constexpr const char* kPreamble = R"(# Edit freely, then redraw in this folder with: gnuplot {0}.gp
data = '{0}.dat'
width = {1:.2f}; height = {2:.2f}  # centimetres, as are the margins below
bar(error) = error > 0 ? error : 0
inches(cm) = (floor(cm*72/2.54 + 0.5) + 0.01)/72  # gnuplot cuts a PDF down to whole points
set encoding utf8
set minussign

do for [type in strstrt(GPVAL_TERMINALS, 'pdfcairo') ? 'svg pdf' : 'svg'] {{
  if (type eq 'svg') {{
    set terminal svg size 50*width, 50*height enhanced rounded background 'white' \
      font 'Helvetica,14'
    dot = 0.65
  }} else {{
    set terminal pdfcairo size inches(width), inches(height) enhanced rounded linewidth 1.1 \
      font 'Helvetica,12'
    dot = 0.5
  }}
  set output '{0}.'.type
  set multiplot
)";

std::string set_axis(char name, const Axis& axis, const AxisScale& scale, bool labelled = true) {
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
std::string set_frame(const Rectangle& box) {
  return fmt::format(
      "  reset; set border lw 0.9; set tics scale 0.7,0.35; set bars 0; set pointintervalbox 1e-4\n"
      "  set lmargin at screen {:.2f}/width; set rmargin at screen {:.2f}/width\n"
      "  set bmargin at screen {:.2f}/height; set tmargin at screen {:.2f}/height\n",
      box.left, box.left + box.width, box.bottom, box.top());
}

/// Centres the drawing in its whole cell, with one scale for x and y.
std::string set_picture(const Panel& panel, const Rectangle& box) {
  const AxisScale x = scale_axis({}, x_extent(panel.series));
  const AxisScale y = scale_axis({}, y_extent(panel.series));
  const double unit = std::max((x.max - x.min) / box.width, (y.max - y.min) / box.height);
  const auto range = [&](const AxisScale& scale, double length) {
    const double twice_middle = scale.min + scale.max;
    return fmt::format("[{:g}:{:g}]", (twice_middle - unit * length) / 2,
                       (twice_middle + unit * length) / 2);
  };
  return set_frame(box) + fmt::format("  unset border; unset tics; set xrange {}; set yrange {}\n",
                                      range(x, box.width), range(y, box.height));
}

bool has_limits(const Panel& panel) {
  return std::ranges::count(panel.series, Mark::upper_limit, &PlotSeries::mark) > 0;
}

/// With room for the arrows under upper limits, whose length it defines.
std::string set_y_axis(const Panel& panel) {
  std::vector<double> values = y_extent(panel.series, panel.y.log);
  AxisScale y = scale_axis(panel.y, values);
  if (!has_limits(panel)) return set_axis('y', panel.y, y);
  const auto factor = [&] { return std::pow(y.min / y.max, kArrowLength); };
  const auto drop = [&] { return kArrowLength * (y.min - y.max); };
  values = {panel.y.log ? y.min * factor() : y.min + drop(), y.max};
  y = scale_axis(panel.y, values);
  return set_axis('y', panel.y, y) + (panel.y.log
                                          ? fmt::format("  arrow(y) = y*({:g})\n", factor() - 1)
                                          : fmt::format("  arrow(y) = {:g}\n", drop()));
}

/// a to z, then aa, ab and so on.
std::string panel_letter(std::size_t index) {
  std::string letters;
  for (++index; index > 0; index = (index - 1) / 26) {
    letters.insert(letters.begin(), static_cast<char>('a' + (index - 1) % 26));
  }
  return letters;
}

/// The letter and the title share a line above the frame.
std::string set_heading(const Figure& figure, std::size_t place, const Rectangle& whole) {
  const auto label = [&](const std::string& text, double x, const char* side) {
    return fmt::format("  set label '{}' at screen {:.2f}/width, screen {:.2f}/height {}\n", text,
                       x, whole.top() + 0.27, side);
  };
  std::string text;
  if (figure.panels.size() > 1) {
    text = label("{/:Bold (" + panel_letter(place) + ")}", whole.left + 0.1, "left");
  }
  const Panel& panel = figure.panels[place];
  if (panel.title.empty()) return text;
  const double middle = whole.left + whole.width / 2 + (panel.picture ? 0 : 0.45);
  return text + label(inert(panel.title), middle, "center");
}

std::string draw_panel(const Figure& figure, const Layout& layout, std::size_t place,
                       std::size_t index) {
  const Panel& panel = figure.panels[place];
  const auto& [whole, frame, strip] = layout.panels[place];
  const AxisScale x = scale_axis(panel.x, x_extent(panel.series), frame.width < kNarrow);
  std::string text = panel.picture
                         ? set_picture(panel, whole)
                         : set_frame(frame) + set_axis('x', panel.x, x, panel.residuals.empty()) +
                               set_y_axis(panel);
  text += set_heading(figure, place, whole) + "  set key Left reverse samplen 1.5\n  " +
          plot_command(panel.series, index, layout.legend) + "\n";
  if (panel.residuals.empty()) return text;

  double reach = 2;
  for (const double value : y_extent(panel.residuals)) reach = std::max(reach, std::abs(value));
  const double tick = std::floor(0.85 * reach);
  const Axis y = {"residual", false, -1.15 * reach, 1.15 * reach, {-tick, 0, tick}};
  return text + "\n" + set_frame(strip) + set_axis('x', panel.x, x) +
         set_axis('y', y, scale_axis(y, {})) + "  set xzeroaxis lt 1 lc 'gray'\n  " +
         plot_command(panel.residuals, index + panel.series.size(), {}) + "\n";
}

}  // namespace

std::string gnuplot_script(const Figure& figure) {
  const Layout layout = lay_out(figure);
  std::string text = fmt::format(kPreamble, figure.name, layout.width, layout.height);
  std::size_t index = 0;
  for (std::size_t i = 0; i < figure.panels.size(); ++i) {
    text += "\n" + draw_panel(figure, layout, i, index);
    index += figure.panels[i].series.size() + figure.panels[i].residuals.size();
  }
  return text + "\n  unset multiplot\n  unset output\n}\n";
}

}  // namespace ielp
