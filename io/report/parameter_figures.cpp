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

Measured point_of(const LadderFindings& found, const Fit& fit, Parameter parameter) {
  if (!fit.free[parameter]) return {};
  return {found.beta(), shown(parameter, {fit.value(parameter), fit.errors[parameter], fit.flag})};
}

/// Adds the points that `point` gives for the ladders that were fitted.
template <class Point>
void add_by_beta(Panel& panel, const Findings& findings, const std::string& label, Pen pen,
                 Point&& point) {
  std::vector<Measured> points;
  for (const LadderFindings& found : findings.ladders) {
    if (found.paper) points.push_back(point(found));
  }
  add_measured(panel, label, pen, points);
}

PlotSeries reweighted_band(const Findings& findings, Parameter parameter) {
  PlotSeries band = {"reweighted", Mark::band, pen(5)};
  for (const LadderFindings& found : findings.ladders) {
    const bool drawn = found.curve.size() > 1 && found.exact_sum->best.free[parameter];
    if (!drawn || !found.curve_joins_previous) band.data.push_back({NAN, NAN});
    if (!drawn) continue;
    for (const ReweightedFit& fit : found.curve) {
      const auto [value, error, flag] = shown(parameter, fit.parameters[parameter]);
      const bool sound = std::isfinite(error) && fit.p_value >= kPoorFit;
      band.data.push_back({fit.beta, sound ? value : NAN, error});
    }
  }
  return band;
}

Panel parameter_panel(const Findings& findings, Parameter parameter, const std::string& label) {
  Panel panel = {.x = {italic("β")},
                 .y = {label},
                 .series = {reweighted_band(findings, parameter)},
                 .legend = Legend::top_left};
  add_by_beta(panel, findings, "paper's formula", pen(1), [&](const LadderFindings& found) {
    Fit fit = found.paper->best();
    fit.errors[parameter] = found.paper->error(parameter);
    return point_of(found, fit, parameter);
  });
  add_by_beta(panel, findings, "exact sum", pen(0), [&](const LadderFindings& found) {
    return point_of(found, found.exact_sum->best, parameter);
  });
  return panel;
}

void add_hyperscaling_lines(Panel& panel, const Findings& findings) {
  const int dimension = findings.dataset->ensemble.dimension;
  const double theta = theta_point(dimension);
  const double first = std::min(findings.ladders.front().beta(), theta) - 0.02;
  const double last = std::max(findings.ladders.back().beta(), theta) + 0.02;
  const auto add = [&](const char* label, Mark mark, double beta, Form form) {
    const double height = hyperscaling_alpha(dimension, beta, form) - 2;
    panel.series.push_back({label, mark, kGuidePen, {{first, height}, {last, height}}});
  };
  add("collapsed", Mark::dash_dotted, last, Form::globular);
  add("theta point", Mark::dashed, theta, Form::swollen);
  add("swollen", Mark::dotted, 0, Form::swollen);
}

}  // namespace

Exhibit bulk_and_surface(const Findings& findings) {
  Figure figure = {"mu-sigma"};
  add_panel(figure, parameter_panel(findings, kMu, "ln " + italic("μ")));
  add_panel(figure, parameter_panel(findings, kSigma, italic("σ")));
  return {"Bulk and surface free energy",
          "The strip is the exact-sum fit, with one standard error, to the nearest ladder, "
          "reweighted as far as its samples support. It is left out where that fit is poor. Only "
          "globules have a <i>σ</i>.",
          figure};
}

Exhibit entropic_exponent(const Findings& findings) {
  constexpr std::array kWindows = {"small ", "middle ", "large "};
  Panel panel = {.x = {italic("β")}, .y = {italic("α") + " − 2"}};
  for (std::size_t i = 0; i < kWindows.size(); ++i) {
    add_by_beta(panel, findings, "paper, " + (kWindows[i] + italic("M")), pen(3 - i),
                [&](const LadderFindings& found) {
                  return point_of(found, found.paper->windows[i], kAlpha);
                });
  }
  add_by_beta(panel, findings, "exact sum", pen(0), [](const LadderFindings& found) {
    return point_of(found, found.exact_sum->best, kAlpha);
  });
  if (!panel.series.empty()) add_hyperscaling_lines(panel, findings);
  Figure figure = {"alpha"};
  add_panel(figure, panel);
  return {
      "Entropic exponent",
      "The paper's formula in its three windows of <i>M</i>, and the exact sum, with statistical "
      "errors. The lines are the hyperscaling values −<i>dν</i> of the three phases.",
      figure};
}

}  // namespace ielp
