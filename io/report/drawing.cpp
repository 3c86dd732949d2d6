#include "io/report/drawing.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ielp {

std::string beta_label(double beta) { return equation("β", beta); }

std::string equation(const std::string& symbol, double value) {
  return fmt::format("{} = {}", italic(symbol), value);
}

void add_measured(Panel& panel, const std::string& label, Pen pen,
                  const std::vector<Measured>& points) {
  PlotSeries sound = {label, Mark::points, pen};
  PlotSeries flagged = {"", Mark::open_points, pen};
  for (const auto& [x, y] : points) {
    if (!std::isfinite(y.value)) continue;
    (y.flag == Flag::ok && std::isfinite(y.error) ? sound : flagged)
        .data.push_back({x, y.value, y.error});
  }
  if (sound.data.empty()) std::swap(sound.label, flagged.label);
  for (const PlotSeries& series : {sound, flagged}) {
    if (!series.data.empty()) panel.series.push_back(series);
  }
}

void add_panel(Figure& figure, Panel panel) {
  const auto has_point = [](const PlotSeries& series) {
    return std::ranges::any_of(series.data, [](const Datum& d) { return std::isfinite(d.y); });
  };
  if (std::ranges::any_of(panel.series, has_point)) figure.panels.push_back(std::move(panel));
}

Panel against_length(const Axis& y) { return {.x = {italic("N"), true}, .y = y}; }

}  // namespace ielp
