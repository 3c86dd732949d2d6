#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "io/report/drawing.hpp"

namespace ielp {
namespace {

Panel against_beta(const Findings& findings, const Axis& y, Estimate ThermalPoint::*quantity) {
  Panel panel = {.x = {italic("β")}, .y = y};
  for (std::size_t i = 0; i < findings.thermal.size(); ++i) {
    const ThermalCurve& curve = findings.thermal[i];
    PlotSeries band = {"", Mark::band, pen(i)};
    std::vector<Measured> simulated;
    for (const ThermalPoint& point : curve.points) {
      const Estimate& value = point.*quantity;
      if (!point.joins_previous) band.data.push_back({NAN, NAN});
      band.data.push_back(
          {point.beta, std::isfinite(value.error) ? value.value : NAN, value.error});
      if (std::ranges::count(findings.ladders, point.beta, &LadderFindings::beta) > 0) {
        simulated.push_back({point.beta, value});
      }
    }
    panel.series.push_back(band);
    add_measured(panel, equation("M", curve.m), pen(i), simulated);
  }
  return panel;
}

Panel crossings_panel(const ThetaPoint& theta) {
  std::vector<Measured> crossings;
  crossings.reserve(theta.crossings.size());
  for (const ThetaCrossing& crossing : theta.crossings) {
    crossings.push_back({std::pow(crossing.length, -theta.exponent), crossing.beta});
  }
  const double limit = theta.beta.value;
  const double far = crossings.front().x;
  Panel panel = {
      .x = {fmt::format("{}^{{−{:.2g}}}", italic("N"), theta.exponent), false, -far / 20},
      .y = {italic("β")},
      .series = {{"", Mark::dashed, kGuidePen, {{0, limit}, {far, limit + theta.amplitude * far}}},
                 {"",
                  Mark::wide_bars,
                  pen(1),
                  {{0, limit, std::hypot(theta.beta.error, theta.systematic_error)}}}}};
  add_measured(panel, "crossing of two sizes", pen(0), crossings);
  add_measured(panel, "theta point", pen(1), {{0, theta.beta}});
  return panel;
}

}  // namespace

Exhibit collapse_curves(const Findings& findings) {
  Figure figure = {"collapse"};
  add_panel(figure,
            against_beta(findings, {"specific heat per site"}, &ThermalPoint::specific_heat));
  add_panel(figure, against_beta(findings, {"⟨" + italic("R") + "@_g^2⟩ / ⟨" + italic("N") + "⟩"},
                                 &ThermalPoint::rg2_per_site));
  return {"The collapse",
          "The specific heat and the size of the rings against <i>β</i>, at a selection of "
          "<i>M</i>. Each strip is one standard error wide on either side, and is reweighted from "
          "all ladders in reach. Symbols mark the <i>β</i> that were run. In three dimensions the "
          "curves of the size cross near the theta point.",
          figure};
}

Exhibit theta_crossings(const Findings& findings) {
  Figure figure = {"theta"};
  if (findings.theta) add_panel(figure, crossings_panel(*findings.theta));
  return {"The theta point",
          "The <i>β</i> at which the scaled sizes of two chains cross, against their mean length. "
          "The line leads to the theta point at infinite length. Its thin bar is the statistical "
          "error, and the wide one includes the systematic error.",
          figure};
}

}  // namespace ielp
