#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/report/drawing.hpp"
#include "lib/analysis/fit/form.hpp"
#include "lib/analysis/fit/reference.hpp"

namespace ielp {
namespace {

/// A longer ring is a blot at the size of a panel.
constexpr std::size_t kLongestLegible = 2000;
constexpr int kLayers = 12;

struct Projected {
  double x, y, depth;
};

/// Seen from a direction in which no two nearby sites coincide. The fourth axis is drawn obliquely.
Projected project(const Point& site, int dimension) {
  const auto [x, y, z, w] = site;
  if (dimension == 2) return {1.0 * x, 1.0 * y, 0};
  return {0.891 * x - 0.454 * y + 0.55 * w, 0.163 * x + 0.319 * y + 0.934 * z + 0.62 * w,
          -0.424 * x - 0.832 * y + 0.358 * z};
}

/// From pale at the back to dark in front.
Pen layer_pen(int layer) {
  const auto channel = [&](double back, double front) {
    return static_cast<unsigned>(std::lerp(back, front, layer / (kLayers - 1.0)));
  };
  return {channel(0xc4, 0x00) << 16U | channel(0xe2, 0x35) << 8U | channel(0xf5, 0x70)};
}

/// Bonds are drawn layer by layer from the back, so nearer ones cover those behind.
std::vector<PlotSeries> depth_layers(const Steps& ring, int dimension) {
  std::vector<Projected> sites;
  for (const Point& site : vertices(ring)) sites.push_back(project(site, dimension));
  const auto [back, front] = std::ranges::minmax(sites, {}, &Projected::depth);
  const auto sideways = std::ranges::minmax(sites, {}, &Projected::x);
  const Mark mark = sideways.max.x - sideways.min.x < 30 ? Mark::thick_line : Mark::line;

  std::vector<PlotSeries> layers;
  layers.reserve(kLayers);
  for (int layer = 0; layer < kLayers; ++layer) layers.push_back({"", mark, layer_pen(layer)});
  int previous = -1;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    const Projected& from = sites[i];
    const Projected& to = sites[(i + 1) % sites.size()];
    const double behind = front.depth - (from.depth + to.depth) / 2;
    const int layer =
        kLayers - 1 - static_cast<int>(kLayers * behind / (front.depth - back.depth + 0.1));
    std::vector<Datum>& data = layers[layer].data;
    if (layer != previous) data.insert(data.end(), {{NAN, NAN}, {from.x, from.y}});
    data.push_back({to.x, to.y});
    previous = layer;
  }
  return layers;
}

/// A line of slope 2 nu over the last rows of a ladder, moved aside by `factor`.
PlotSeries slope_guide(const LadderFindings& found, double factor, Mark mark) {
  const Ensemble& ensemble = found.ladder->ensemble;
  const double alpha = expected_alpha(ensemble, found.beta(), default_form(found.points));
  const double slope = 2 * (2 - alpha) / ensemble.dimension;
  const double last = found.rows.back()[kLength].value;
  const double first = std::sqrt(last * found.rows.front()[kLength].value);
  const double height = factor * found.rows.back()[kRg2].value;
  return {fmt::format("slope {:.3g}", slope),
          mark,
          kGuidePen,
          {{first, height * std::pow(first / last, slope)}, {last, height}}};
}

}  // namespace

Exhibit ring_size(const Findings& findings) {
  Panel panel = {.x = {"⟨" + italic("N") + "⟩", true}, .y = {"⟨" + italic("R") + "@_g^2⟩", true}};
  for (const LadderFindings& found : findings.ladders) {
    std::vector<Measured> points;
    for (const ChainRow& row : found.rows) points.push_back({row[kLength].value, row[kRg2]});
    add_measured(panel, beta_label(found.beta()), found.pen, points);
  }
  const bool has_guides =
      findings.dataset->ensemble.is_plain() && findings.ladders.front().rows.size() > 1;
  if (has_guides) {
    const PlotSeries upper = slope_guide(findings.ladders.front(), 1.3, Mark::dashed);
    const PlotSeries lower = slope_guide(findings.ladders.back(), 1 / 1.3, Mark::dash_dotted);
    panel.series.push_back(upper);
    if (lower.label != upper.label) panel.series.push_back(lower);
  }
  Figure figure = {"rg2"};
  add_panel(figure, panel);
  return {
      "Size of the rings",
      std::string("The squared radius of gyration against the length, as means of each chain.") +
          (has_guides ? " The lines have the slope 2<i>ν</i> that long rings reach at the "
                        "lowest and the highest <i>β</i>."
                      : ""),
      figure};
}

Exhibit ring_pictures(const Findings& findings) {
  Figure figure = {"rings"};
  for (const LadderFindings& found : findings.ladders) {
    const std::vector<ChainRecord>& chains = found.ladder->runs.front().chains;
    const Steps* ring = &chains.front().ring;
    for (const ChainRecord& chain : chains) {
      if (chain.ring.size() <= kLongestLegible) ring = &chain.ring;
    }
    add_panel(figure, {.title = beta_label(found.beta()) + ",  " + equation("N", ring->size()),
                       .series = depth_layers(*ring, found.ladder->ensemble.dimension),
                       .picture = true});
  }
  return {
      "Rings",
      fmt::format("The current ring of the last chain whose ring has at most {} steps, or else "
                  "of the first chain. Nearer bonds are darker, and each panel has its own scale.",
                  kLongestLegible),
      figure};
}

}  // namespace ielp
