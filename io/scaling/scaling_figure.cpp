#include "io/scaling/scaling_figure.hpp"

#include <algorithm>
#include <functional>

namespace ielp {
namespace {

using Rows = std::span<const ScalingRow>;
using Quantity = std::function<double(const ScalingRow&)>;

std::vector<Datum> against_ranks(Rows rows, const Quantity& quantity,
                                 const std::function<bool(ScalingSeries)>& wanted) {
  std::vector<Datum> data;
  for (const ScalingRow& row : rows) {
    if (wanted(row.series)) data.push_back({static_cast<double>(row.ranks), quantity(row)});
  }
  return data;
}

bool is_projected(ScalingSeries series) { return series == ScalingSeries::projection; }

Panel panel_of(Axis y) { return {.x = {.label = "ranks", .log = true}, .y = std::move(y)}; }

Panel by_series(Rows rows, Axis y, const Quantity& quantity) {
  Panel panel = panel_of(std::move(y));
  for (std::size_t index = 0; index < kScalingSeriesNames.size(); ++index) {
    const auto series = static_cast<ScalingSeries>(index);
    panel.series.push_back(
        {.label = std::string(kScalingSeriesNames[index]),
         .mark = is_projected(series) ? Mark::open_points : Mark::points,
         .pen = pen(index),
         .data = against_ranks(rows, quantity, [series](auto each) { return each == series; })});
  }
  return panel;
}

Panel with_ideal(Panel panel, Rows rows, const Quantity& ideal) {
  panel.series.push_back({.label = "ideal",
                          .mark = Mark::dashed,
                          .pen = kGuidePen,
                          .data = against_ranks(rows, ideal, [](auto) { return true; })});
  return panel;
}

Panel time_shares(Rows rows) {
  Panel panel = panel_of({.label = "share of the wall time", .log = true});
  if (std::ranges::any_of(rows, is_projected, &ScalingRow::series)) {
    panel.title = "hollow: projection";
  }
  for (std::size_t index = 0; index < kActivityNames.size(); ++index) {
    const Quantity share = [index](const auto& row) { return row.spent[index] / row.seconds; };
    panel.series.push_back({.label = std::string(kActivityNames[index]),
                            .pen = pen(index),
                            .data = against_ranks(rows, share, std::not_fn(is_projected))});
    panel.series.push_back({.mark = Mark::open_points,
                            .pen = pen(index),
                            .data = against_ranks(rows, share, is_projected)});
  }
  return panel;
}

}  // namespace

Figure scaling_figure(std::span<const ScalingRow> rows) {
  const double fewest = rows.front().ranks;
  return {
      .name = "scaling",
      .panels = {with_ideal(
                     by_series(rows, {.label = "speed-up", .log = true}, &ScalingRow::speedup),
                     rows, [fewest](const ScalingRow& row) { return row.ranks / fewest; }),
                 with_ideal(
                     by_series(rows, {.label = "efficiency", .min = 0}, &ScalingRow::efficiency),
                     rows, [](const ScalingRow&) { return 1.0; }),
                 time_shares(rows),
                 by_series(rows, {.label = "messages per rank and round"}, &ScalingRow::messages)},
      .one_legend = false};
}

}  // namespace ielp
