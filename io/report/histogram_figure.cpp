#include <fmt/format.h>

#include "io/report/drawing.hpp"

namespace ielp {
namespace {

constexpr std::size_t kMostCurves = 12;
constexpr int kMostPoints = 48;
/// In widths of the last histogram. A longer axis would turn the curves into needles.
constexpr int kLongestAxis = 10;

/// P(N), averaged over neighbouring lengths where there are many.
std::vector<Datum> distribution(const WeightedHistogram& histogram) {
  const int step = 2 * (1 + static_cast<int>(histogram.counts.size()) / kMostPoints);
  const double samples = sample_count(histogram);
  std::vector<Datum> data;
  for (int first = histogram.first_length - step; first <= last_length(histogram) + step;
       first += step) {
    double count = 0;
    for (int n = first; n < first + step; n += 2) count += count_at(histogram, n);
    data.push_back({first + step / 2.0 - 1, count / samples / (step / 2.0)});
  }
  return data;
}

Panel histogram_panel(const MergedLadder& ladder) {
  const std::vector<SlicedChain> chains = slice_chains(ladder, Resampling(ladder, 1));
  if (chains.empty()) return {};
  const WeightedHistogram& last = chains.back().histogram;
  const int shortest = last.first_length - kLongestAxis * 2 * static_cast<int>(last.counts.size());
  std::span<const SlicedChain> shown = chains;
  while (shown.size() > kMostCurves ||
         (shown.size() > 1 && shown.front().histogram.first_length < shortest)) {
    shown = shown.subspan(1);
  }

  Panel panel = {.title = beta_label(ladder.beta) + ",  " + equation("M", shown.front().m),
                 .x = {italic("N")},
                 .y = {.label = italic("P") + "(" + italic("N") + ")", .min = 0}};
  if (shown.size() > 1) panel.title += fmt::format(" to {}", shown.back().m);
  for (std::size_t i = 0; i < shown.size(); ++i) {
    panel.series.push_back({"", Mark::line, ramp_pen(static_cast<double>(i) / shown.size()),
                            distribution(shown[i].histogram)});
  }
  return panel;
}

}  // namespace

Exhibit length_histograms(const Findings& findings) {
  Figure figure = {"histograms"};
  for (const LadderFindings& found : findings.ladders)
    add_panel(figure, histogram_panel(*found.ladder));
  return {"Histograms of the length",
          "The distribution of <i>N</i> in the chains with the largest <i>M</i>, which rises from "
          "left to right. Neighbours swap rings, and are joined into ln&nbsp;<i>Z<sub>N</sub></i>, "
          "where their curves overlap.",
          figure};
}

}  // namespace ielp
