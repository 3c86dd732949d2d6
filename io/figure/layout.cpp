#include "io/figure/layout.hpp"

#include <algorithm>

namespace ielp {
namespace {

constexpr double kLeft = 1.75;
constexpr double kRight = 0.45;
constexpr double kBelow = 1.05;
constexpr double kTitleHeight = 0.6;
constexpr double kFrameShape = 0.75;
constexpr double kLowestFrame = 3.4;  // an axis label must fit beside it
constexpr double kStripShare = 0.32;

/// Two abreast, more than four panels would be taller than a journal's page.
std::size_t panels_abreast(std::size_t panels) { return panels > 4 ? 3 : panels > 1 ? 2 : 1; }

}  // namespace

Layout lay_out(const Figure& figure) {
  const std::span<const Panel> panels = figure.panels;
  const std::size_t abreast = panels_abreast(panels.size());
  Layout layout;
  layout.width = abreast == 1 ? kOneColumn : kTwoColumns;
  const double cell = layout.width / abreast;
  const double width = cell - kLeft - kRight;
  const double height = std::max(kLowestFrame, kFrameShape * width);

  // Heights are counted down from the top until that of the page is known.
  double y = 0;
  const auto add_legend = [&](std::span<const Panel> named, double left, double room) {
    const Legend legend = arrange_legend(named, room);
    for (const auto& [series, at] : legend.entries) layout.legend[series] = {left + at.x, y + at.y};
    return legend.height;
  };
  if (figure.one_legend) y -= add_legend(panels, 0, layout.width);
  for (std::size_t first = 0; first < panels.size(); first += abreast) {
    const auto row = panels.subspan(first, std::min(abreast, panels.size() - first));
    double legends = 0;
    double strip = 0;
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (!row[i].residuals.empty()) strip = kStripShare * height;
      if (figure.one_legend) continue;
      legends = std::max(legends, add_legend(row.subspan(i, 1), i * cell, cell));
    }
    const double top = y - legends - (abreast > 1 || !row[0].title.empty() ? kTitleHeight : 0.2);
    y = top - height - strip - kBelow;
    for (std::size_t i = 0; i < row.size(); ++i) {
      layout.panels.push_back({.whole = {i * cell, y, cell, top - y},
                               .frame = {i * cell + kLeft, top - height, width, height},
                               .strip = {i * cell + kLeft, y + kBelow, width, strip}});
    }
  }

  layout.height = std::max(-y, kBelow);
  for (auto& entry : layout.legend) entry.second.y += layout.height;
  for (auto& [whole, frame, strip] : layout.panels) {
    for (Rectangle* box : {&whole, &frame, &strip}) box->bottom += layout.height;
  }
  return layout;
}

}  // namespace ielp
