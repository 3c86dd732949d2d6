#include <algorithm>

#include "io/figure/extent.hpp"
#include "io/report/drawing.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "lib/record/series.hpp"

namespace ielp {
namespace {

template <class Value>
Panel along_ladder(const Findings& findings, const Axis& y, Value&& value) {
  Panel panel = {.x = {italic("M"), true}, .y = y};
  for (const LadderFindings& found : findings.ladders) {
    PlotSeries series = {beta_label(found.beta()), Mark::joined, found.pen};
    for (const ChainRow& row : found.rows) series.data.push_back({1.0 * row.m, value(row)});
    panel.series.push_back(series);
  }
  return panel;
}

/// The mean of each block at its middle round, relative to the mean after the warm-up.
std::vector<Datum> trace(const ChainRecord& chain, Observable observable) {
  const std::span<const Block> settled =
      chain.blocks.empty() ? std::span(chain.warmup).last(1) : std::span(chain.blocks);
  Moments total;
  for (const Block& block : settled) total += block[observable];
  std::vector<Datum> data;
  double rounds = 0;
  for (const std::vector<Block>* blocks : {&chain.warmup, &chain.blocks}) {
    for (const Block& block : *blocks) {
      data.push_back({rounds + (block.rounds + 1) / 2.0, block[observable].mean() / total.mean()});
      rounds += block.rounds;
    }
  }
  return data;
}

Panel warm_up_panel(const MergedLadder& ladder, const Dataset& dataset) {
  const LadderRun& run = ladder.runs.front();
  const ChainRecord& chain = run.chains.back();
  if (chain.warmup.empty() && chain.blocks.empty()) return {};
  Panel panel = {.title = beta_label(ladder.beta) + ",  " + equation("M", chain.id.m),
                 .x = {"round", true},
                 .y = {"block mean / final mean"}};
  panel.series = {{italic("R") + "@_g^2", Mark::thin_line, pen(4), trace(chain, kRg2)},
                  {"contacts", Mark::thin_line, pen(0), trace(chain, kContacts)},
                  {"length", Mark::line, pen(6), trace(chain, kLength)}};
  if (chain.blocks.empty()) return panel;

  // The growth from the start ring would dwarf a drift of one percent.
  const double grown = growth_rounds(dataset.sources[run.source].info.campaign.run);
  for (PlotSeries& series : panel.series) {
    std::erase_if(series.data, [grown](const Datum& datum) { return datum.x < grown; });
  }
  const double end = merged(chain.warmup).rounds;
  const auto [low, high] = std::ranges::minmax(y_extent(panel.series));
  if (end > 0) panel.series.push_back({"", Mark::dashed, kGuidePen, {{end, low}, {end, high}}});
  return panel;
}

}  // namespace

Exhibit swap_acceptance(const Findings& findings) {
  Figure figure = {"swaps"};
  for (const Move swap : {kSwap, kBetaSwap}) {
    const Axis y = {"swap rate to next " + italic(swap == kSwap ? "M" : "β"), false, 0};
    add_panel(figure,
              along_ladder(findings, y, [&](const ChainRow& row) { return row.acceptance(swap); }));
  }
  add_panel(figure, along_ladder(findings, {italic("τ") + " of " + italic("N") + " (rounds)", true},
                                 [](const ChainRow& row) { return row[kLength].tau; }));
  return {"Swaps along the ladder",
          "The share of swaps that succeed should be level along the ladder: a dip holds up the "
          "rings that travel through it. One independent sample of <i>N</i> costs twice its "
          "autocorrelation time <i>τ</i>.",
          figure};
}

Exhibit warm_up_traces(const Findings& findings) {
  Figure figure = {"warm-up"};
  for (const LadderFindings& found : findings.ladders)
    add_panel(figure, warm_up_panel(*found.ladder, *findings.dataset));
  return {"Warm-up",
          "The chain with the largest <i>M</i> in the longest run, once its ring has grown. "
          "Measuring starts at the dashed "
          "line, and every trace should be level before it. If one is not, use "
          "<code>--discard</code>. The scatter changes at the line because the blocks do.",
          figure};
}

}  // namespace ielp
