#include <algorithm>
#include <cmath>

#include "io/report/drawing.hpp"
#include "io/report/knot_limit.hpp"
#include "lib/analysis/runs/knot_names.hpp"
#include "lib/geometry/knot/names.hpp"

namespace ielp {
namespace {

constexpr std::size_t kMostKnots = 5;
constexpr const char* kLimitsCaption =
    " An arrow hangs from a 95% upper limit, where the knot was seen fewer than four times or "
    "never.";

/// Leaving out the rare counts would keep only those that happened to be high.
void add_probabilities(Panel& panel, const std::string& label, Pen pen, const LadderFindings& found,
                       std::string_view knot) {
  std::vector<Measured> points;
  PlotSeries limits = {"", Mark::upper_limit, pen};
  for (const ChainKnots& chain : found.knots) {
    const KnotShare* share = chain.find(knot);
    if (share != nullptr && share->count >= kFewestRings) {
      points.push_back({chain.length, share->probability});
    } else {
      limits.data.push_back({chain.length, upper_limit(chain, knot)});
    }
  }
  if (points.empty()) limits.label = label;
  if (!limits.data.empty()) panel.series.push_back(limits);
  add_measured(panel, label, pen, points);
}

/// Sets the index of each factor as a subscript. Of several candidates, only the first is named.
std::string knot_label(const std::string& knot) {
  std::string label;
  bool in_index = false;
  for (const char letter : knot.substr(0, knot.find('|'))) {
    if (in_index && letter == '#') label += '}';
    label += letter == '_' ? std::string("_{") : std::string(1, letter);
    in_index = letter == '_' || (in_index && letter != '#');
  }
  return label + (in_index ? "}" : "") + (knot.find('|') == std::string::npos ? "" : " etc.");
}

PlotSeries decay_line(const UnknotDecay& decay, Pen pen) {
  PlotSeries line = {"", Mark::line, pen};
  for (const double n : {decay.shortest, decay.longest}) line.data.push_back({n, decay(n)});
  return line;
}

}  // namespace

Exhibit unknot_probability(const Findings& findings) {
  Panel unknots = {.x = {"⟨" + italic("N") + "⟩"}, .y = {"probability of the unknot", true}};
  std::vector<Measured> lengths;
  for (const LadderFindings& found : findings.ladders) {
    add_probabilities(unknots, beta_label(found.beta()), found.pen, found, kUnknot);
    if (!found.decay) continue;
    unknots.series.push_back(decay_line(*found.decay, found.pen));
    lengths.push_back({found.beta(), found.decay->length});
  }
  Figure figure = {"unknot"};
  add_panel(figure, unknots);
  if (lengths.size() > 1) {
    Panel decay = {.x = {italic("β")}, .y = {"decay length " + italic("N") + "_0", true}};
    add_measured(decay, "", {}, lengths);
    add_panel(figure, decay);
  }
  return {
      "The unknot",
      std::string(
          "The share of unknots in each chain. Lines are fits of "
          "exp(−<i>N</i>/<i>N</i><sub>0</sub>) over the lengths that they span, where enough knots "
          "were seen. The decay lengths <i>N</i><sub>0</sub> are in the table at the top.") +
          kLimitsCaption,
      figure};
}

Exhibit knot_spectrum(const Findings& findings) {
  std::vector<ChainKnots> all;
  for (const LadderFindings& found : findings.ladders) {
    all.insert(all.end(), found.knots.begin(), found.knots.end());
  }
  std::vector<std::string> knots = commonest_knots(all, kMostKnots + 1);
  std::erase(knots, kUnknot);

  Figure figure = {"knots"};
  for (const LadderFindings& found : findings.ladders) {
    Panel panel = {.title = beta_label(found.beta()),
                   .x = {"⟨" + italic("N") + "⟩"},
                   .y = {"probability", true}};
    for (std::size_t i = 0; i < knots.size(); ++i) {
      add_probabilities(panel, knot_label(knots[i]), pen(i), found, knots[i]);
    }
    add_panel(figure, panel);
  }
  const bool is_old = std::ranges::any_of(findings.ladders, [](const LadderFindings& found) {
    return has_alexander_names(*found.ladder);
  });
  return {"Knots",
          std::string("The share of the commonest knots in each chain, of either hand. ") +
              (is_old ? "Some rings were named by ielp 1.0, so at their β a name stands for every "
                        "knot with its Alexander polynomial. "
                      : "") +
              "“Etc.” marks a name that several knots share." + kLimitsCaption +
              " The limits of all knots that a chain never met coincide.",
          figure};
}

}  // namespace ielp
