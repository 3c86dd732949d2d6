#include "io/report/drawing.hpp"

namespace ielp {
namespace {

Panel against_m(const Findings& findings, const Axis& y, Estimate MeanShape::*quantity) {
  Panel panel = {.x = {italic("M"), true}, .y = y};
  for (const LadderFindings& found : findings.ladders) {
    std::vector<Measured> points;
    for (const MeanShape& mean : found.shape.means)
      points.push_back({1.0 * mean.m, mean.*quantity});
    add_measured(panel, beta_label(found.beta()), found.pen, points);
  }
  return panel;
}

Panel profile_panel(const Findings& findings, ShapeCurveKind kind, const Axis& x, const Axis& y) {
  Panel panel = {.x = x, .y = y};
  for (const LadderFindings& found : findings.ladders) {
    const ShapeCurve& curve = found.shape.curves[static_cast<std::size_t>(kind)];
    std::vector<Measured> points;
    for (const ShapePoint& point : curve.points) points.push_back({point.middle(), point.mean});
    add_measured(panel, beta_label(found.beta()) + ", " + equation("M", curve.m), found.pen,
                 points);
  }
  return panel;
}

}  // namespace

Exhibit mean_shapes(const Findings& findings) {
  Figure figure = {"shape"};
  add_panel(figure, against_m(findings, {"asphericity", false, 0}, &MeanShape::asphericity));
  if (findings.dataset->ensemble.dimension == 3) {
    add_panel(figure, against_m(findings, {"mean squared writhe", true}, &MeanShape::writhe2));
  }
  return {
      "Shape",
      "Means over the kept rings, at a selection of <i>M</i>. The asphericity is 0 for a ball "
      "and 1 for a rod. The writhe, in three dimensions, counts how often a ring coils around "
      "itself. Many long rings are thinned out here, and <code>ielp shape</code> uses them all.",
      figure};
}

Exhibit shape_profiles(const Findings& findings) {
  const Axis separation = {"separation " + italic("s"), true};
  Figure figure = {"profiles"};
  add_panel(figure, profile_panel(findings, ShapeCurveKind::contacts, separation,
                                  {"contact probability", true}));
  add_panel(figure, profile_panel(findings, ShapeCurveKind::distance, separation,
                                  {"mean squared distance", true}));
  add_panel(figure, profile_panel(findings, ShapeCurveKind::density,
                                  {"radius " + italic("r"), false, 0}, {"density", false, 0}));
  return {"Inside a ring",
          "From the kept rings of the largest <i>M</i>. (a) The chance that two sites <i>s</i> "
          "steps apart along the ring touch; a bin without any contact has no point. (b) Their "
          "squared distance, which levels off in a globule. (c) The share of occupied sites at "
          "distance <i>r</i> from the centre of mass.",
          figure};
}

}  // namespace ielp
