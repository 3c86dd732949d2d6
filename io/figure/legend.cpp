#include "io/figure/legend.hpp"

#include <algorithm>
#include <functional>
#include <numeric>

#include "io/figure/data_file.hpp"

namespace ielp {
namespace {

constexpr double kSampleWidth = 0.75;
constexpr double kGap = 0.3;
constexpr double kLineHeight = 0.42;

using Named = std::vector<const PlotSeries*>;

/// Generous for Helvetica, since machines without it substitute the wider DejaVu Sans.
double entry_width(const PlotSeries& series) {
  double width = kSampleWidth + kGap;
  for (const char byte : plain(series.label)) {
    const bool continues_letter = (byte & 0xc0) == 0x80;
    if (continues_letter || std::string_view("{}_^@").find(byte) != std::string::npos) continue;
    width += std::string_view(" .,'fijlrt").find(byte) != std::string::npos ? 0.1 : 0.19;
  }
  return width;
}

std::size_t label_count(const Panel& panel) {
  return std::ranges::count_if(panel.series, [](const auto& one) { return !one.label.empty(); });
}

/// The panel with the most labels sets their order. A filled symbol is shown if there is one.
Named named_series(std::span<const Panel> panels) {
  std::vector<std::reference_wrapper<const Panel>> fullest(panels.begin(), panels.end());
  std::ranges::stable_sort(fullest, std::greater{}, label_count);
  Named named;
  for (const Panel& panel : fullest) {
    for (const PlotSeries& series : panel.series) {
      if (series.label.empty()) continue;
      const auto same = std::ranges::find(named, series.label, &PlotSeries::label);
      if (same == named.end()) {
        named.push_back(&series);
      } else if (series.mark == Mark::points) {
        *same = &series;
      }
    }
  }
  return named;
}

/// The left edge of each column when the entries are read down `rows` rows, then the right edge.
std::vector<double> column_edges(const Named& named, std::size_t rows) {
  std::vector<double> edges((named.size() + rows - 1) / rows + 1);
  for (std::size_t i = 0; i < named.size(); ++i) {
    edges[i / rows + 1] = std::max(edges[i / rows + 1], entry_width(*named[i]));
  }
  std::partial_sum(edges.begin(), edges.end(), edges.begin());
  return edges;
}

}  // namespace

Legend arrange_legend(std::span<const Panel> panels, double width) {
  const Named named = named_series(panels);
  if (named.empty()) return {};
  std::size_t rows = 1;
  while (rows < named.size() && column_edges(named, rows).back() > width) ++rows;
  const std::vector<double> edges = column_edges(named, rows);
  const double left = std::max(0.0, width - edges.back()) / 2 + kSampleWidth;
  Legend legend = {.entries = {}, .height = rows * kLineHeight + 0.1};
  for (std::size_t i = 0; i < named.size(); ++i) {
    legend.entries[named[i]] = {left + edges[i / rows], -(i % rows + 0.65) * kLineHeight};
  }
  return legend;
}

}  // namespace ielp
