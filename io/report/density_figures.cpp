#include <fmt/format.h>

#include <cmath>

#include "io/report/drawing.hpp"

namespace ielp {
namespace {

constexpr const char* kCaption =
    "Lines are the two fits, drawn from their smallest <i>M</i> to infinity. The strip shows the "
    "residuals in units of the error. Swaps correlate neighbouring points, so residuals come in "
    "runs; the errors and <i>p</i>-values allow for that.";

/// Adds the line of `fit` and its residuals, against M^-power.
void add_fit(Panel& panel, const Fit& fit, double power, PlotSeries line) {
  constexpr int kSteps = 40;
  constexpr double kLargestM = 1e7;
  line.data.push_back({0, fit.curve.rho_infinity()});
  for (int step = 1; step <= kSteps; ++step) {
    // Steps of 2, since the exact sum alternates between even and odd M while M is small.
    const double m =
        fit.m_min() +
        2 * std::round(fit.m_min() * (std::pow(1.0 * step / kSteps, -1 / power) - 1) / 2);
    if (m < kLargestM)
      line.data.push_back({std::pow(m, -power), fit.curve.rho(static_cast<int>(m))});
  }
  PlotSeries residuals = {"", Mark::points, line.pen};
  for (const Residual& point : fit.residuals) {
    residuals.data.push_back({std::pow(point.m, -power), point.pull()});
  }
  panel.series.push_back(line);
  panel.residuals.push_back(residuals);
}

/// A panel for each beta that has `form`, against M^(-1/root).
Figure density_figure(const Findings& findings, Form form, int root) {
  const double power = 1.0 / root;
  Figure figure = {fmt::format("rho-{}", form_name(form))};
  for (const LadderFindings& found : findings.ladders) {
    if (found.form != form) continue;
    Panel panel = {.title = beta_label(found.beta()),
                   .x = {.label = root == 1 ? "1/" + italic("M")
                                            : fmt::format("{}^{{−1/{}}}", italic("M"), root),
                         .min = 0},
                   .y = {italic("ρ") + "_{" + italic("M") + "}"}};
    if (found.paper) {
      add_fit(panel, found.exact_sum->best, power, {kExactSumLabel, Mark::line, pen(0)});
      add_fit(panel, found.paper->best(), power, {kFormulaLabel, Mark::dashed, pen(1)});
    }
    std::vector<Measured> points;
    for (const FitPoint& point : found.points.points) {
      points.push_back({std::pow(point.m, -power), {point.rho, point.error, point.flag}});
    }
    add_measured(panel, "", {}, points);
    add_panel(figure, panel);
  }
  return figure;
}

}  // namespace

Exhibit swollen_density(const Findings& findings) {
  return {
      "Stored length of swollen rings",
      fmt::format("The stored length density <i>ρ<sub>M</sub></i> = 1 − ⟨<i>N</i>⟩/<i>M</i> up to "
                  "the theta point. The intercept gives <i>μ</i>, and the slope <i>α</i>. {}",
                  kCaption),
      density_figure(findings, Form::swollen, 1)};
}

Exhibit tube_density(const Findings& findings) {
  return {"Stored length in a tube",
          fmt::format("The stored length density <i>ρ<sub>M</sub></i> = 1 − ⟨<i>N</i>⟩/<i>M</i>. "
                      "The intercept gives <i>μ</i>, and the knot sets the slope. {}",
                      kCaption),
          density_figure(findings, Form::tube, 1)};
}

Exhibit globular_density(const Findings& findings) {
  const Ensemble& ensemble = findings.dataset->ensemble;
  return {
      "Stored length of globules",
      fmt::format("The stored length density <i>ρ<sub>M</sub></i> = 1 − ⟨<i>N</i>⟩/<i>M</i> beyond "
                  "the theta point. The intercept gives <i>μ</i>, and the slope <i>σ</i>. {}",
                  kCaption),
      density_figure(findings, Form::globular, ensemble.box.open_axes(ensemble.dimension))};
}

}  // namespace ielp
