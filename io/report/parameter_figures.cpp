#include <algorithm>
#include <cmath>

#include "io/report/drawing.hpp"
#include "lib/analysis/fit/reference.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

/// As it is drawn: ln mu, sigma, alpha - 2.
Estimate shown(Parameter parameter, Estimate fitted) {
  if (parameter == kMu) return {std::log(fitted.value), fitted.error / fitted.value, fitted.flag};
  if (parameter == kAlpha) fitted.value -= 2;
  return fitted;
}

constexpr const char* kErrorsCaption =
    " Thin bars are statistical errors, and wide pale ones include the systematic error. A symbol "
    "is also hollow where the ladder is too short.";

/// Adds the values of one of the two fits, over wide bars for their total errors.
void add_quoted(Panel& panel, const Findings& findings, Parameter parameter, Formula formula) {
  const bool exact = formula == Formula::exact_sum;
  PlotSeries totals = {"", Mark::wide_bars, pen(exact ? 0 : 1)};
  std::vector<Measured> points;
  for (const LadderFindings& found : findings.ladders) {
    if (!found.paper) continue;
    const Quoted quoted = exact ? found.by_exact_sum(parameter) : found.by_paper(parameter);
    Estimate point = shown(parameter, quoted.estimate);
    if (quoted.ladder_too_short || std::isnan(quoted.systematic)) point.flag = Flag::too_short;
    points.push_back({found.beta(), point});
    totals.data.push_back({found.beta(), point.value,
                           shown(parameter, {quoted.estimate.value, quoted.total_error()}).error});
  }
  panel.series.push_back(totals);
  add_measured(panel, exact ? kExactSumLabel : kFormulaLabel, totals.pen, points);
}

PlotSeries reweighted_band(const Findings& findings, Parameter parameter) {
  PlotSeries band = {"reweighted", Mark::band, pen(5)};
  for (const std::vector<ReweightedFit>& stretch : findings.curve) {
    if (stretch.size() < 2 || !free_parameters(stretch.front().form)[parameter]) continue;
    band.data.push_back({NAN, NAN});
    for (const ReweightedFit& fit : stretch) {
      const auto [value, error, flag] = shown(parameter, fit.parameters[parameter]);
      const bool sound = std::isfinite(error) && fit.p_value >= kPoorFit;
      band.data.push_back({fit.beta, sound ? value : NAN, error});
    }
  }
  return band;
}

Panel parameter_panel(const Findings& findings, Parameter parameter, const std::string& label) {
  Panel panel = {
      .x = {italic("β")}, .y = {label}, .series = {reweighted_band(findings, parameter)}};
  add_quoted(panel, findings, parameter, Formula::paper);
  add_quoted(panel, findings, parameter, Formula::exact_sum);
  return panel;
}

void add_hyperscaling_lines(Panel& panel, const Findings& findings) {
  const Ensemble& ensemble = findings.dataset->ensemble;
  const double theta =
      ensemble.is_plain() ? theta_point(ensemble.dimension) : findings.ladders.front().beta();
  const double first = std::min(findings.ladders.front().beta(), theta) - 0.02;
  const double last = std::max(findings.ladders.back().beta(), theta) + 0.02;
  const auto add = [&](const char* label, Mark mark, double beta, Form form) {
    const double height = expected_alpha(ensemble, beta, form) - 2;
    if (std::isnan(height)) return;
    panel.series.push_back({label, mark, kGuidePen, {{first, height}, {last, height}}});
  };
  add("collapsed", Mark::dash_dotted, last, Form::globular);
  if (ensemble.is_plain()) add("theta point", Mark::dashed, theta, Form::swollen);
  add("swollen", Mark::dotted, 0, Form::swollen);
}

}  // namespace

Exhibit bulk_and_surface(const Findings& findings) {
  Figure figure = {"mu-sigma"};
  add_panel(figure, parameter_panel(findings, kMu, "ln " + italic("μ")));
  add_panel(figure, parameter_panel(findings, kSigma, italic("σ")));
  return {"Bulk and surface free energy",
          std::string("The strip is the exact-sum fit to the ladders in reach, reweighted as far "
                      "as their samples support, with its statistical error. It is left out where "
                      "that fit is poor. Only globules have a <i>σ</i>.") +
              kErrorsCaption,
          figure};
}

Exhibit entropic_exponent(const Findings& findings) {
  constexpr std::array kWindows = {" to small ", " to middle ", " to large "};
  Panel panel = {.x = {italic("β")}, .y = {italic("α") + " − 2"}};
  for (std::size_t i = 0; i < kWindows.size(); ++i) {
    std::vector<Measured> points;
    for (const LadderFindings& found : findings.ladders) {
      if (!found.paper) continue;
      points.push_back({found.beta(), shown(kAlpha, estimate_of(found.paper->windows[i], kAlpha))});
    }
    add_measured(panel, std::string("formula fitted") + kWindows[i] + italic("M"), pen(3 - i),
                 points);
  }
  if (!panel.series.empty()) {
    add_quoted(panel, findings, kAlpha, Formula::exact_sum);
    add_hyperscaling_lines(panel, findings);
  }
  Figure figure = {"alpha"};
  add_panel(figure, panel);
  return {
      "Entropic exponent",
      std::string(
          "Every point is a fit to the data of this report: by the paper's formula in "
          "three windows of <i>M</i>, and by the exact sum. The lines are the "
          "hyperscaling values −<i>dν</i> of the phases, where <i>d</i> counts the open axes.") +
          kErrorsCaption,
      figure};
}

}  // namespace ielp
