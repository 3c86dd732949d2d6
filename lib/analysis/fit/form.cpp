#include "lib/analysis/fit/form.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "lib/analysis/fit/least_squares.hpp"
#include "lib/analysis/fit/reference.hpp"
#include "lib/base/error.hpp"
#include "lib/base/rounding.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

/// That of the open axes. A ring that has a swollen or globular form in a tube does not feel it.
int dimension_of(const Ensemble& ensemble, Form form) {
  const int open = ensemble.box.open_axes(ensemble.dimension);
  return open == 1 && form != Form::tube ? ensemble.dimension : open;
}

/// A surface term lowers the apparent alpha without bound as N grows. Rods, knots, walls and the
/// theta point all raise it above that of free, swollen rings.
bool shows_a_surface(std::span<const FitPoint> points, const Ensemble& ensemble) {
  constexpr double kRoomForCorrections = 0.25;
  if (points.size() < 2) return false;
  Curve curve{Formula::exact_sum, ensemble.dimension, ensemble.fugacity};
  curve.values[kMu] = (1 / points.back().rho - 1) / ensemble.fugacity;
  const double least = expected_alpha({ensemble.dimension}, 0, Form::swollen) - kRoomForCorrections;
  curve.values[kAlpha] = least;
  const Minimum held = minimize(points, curve, std::array{kMu});
  const Minimum freed = minimize(points, held.curve, std::array{kMu, kAlpha});
  return freed.curve.values[kAlpha] < least && freed.chi2 < held.chi2 - kClearlyBetter;
}

void hold_tube_terms(FitPlan& plan) {
  const double alpha = expected_alpha(plan.data.ensemble, plan.data.beta, Form::tube);
  plan.free[kAlpha] = std::isnan(alpha);
  plan.free[kB] = alpha != kTubeAlpha;  // a knot takes up some of the length along which it slides
  plan.model.values[kAlpha] = std::isnan(alpha) ? kTubeAlpha : alpha;
  plan.model.values[kDelta] = 1;
}

/// No power of N stands for corrections that fall exponentially, but a later start escapes them.
void drop_unsettled_m(FitPlan& plan) {
  constexpr double kAcceptable = 0.05;
  const FitData all = plan.data;
  const auto count = std::ssize(all.points);
  const auto most = std::min(count / 2, count - std::ssize(listed(plan.free)) - 2);
  const auto stride = std::max<std::ptrdiff_t>(1, count / 16);
  Curve exact = plan.model;
  exact.formula = Formula::exact_sum;
  for (auto dropped = stride; dropped <= most; dropped += stride) {
    if (!(fit_curve(plan.data, exact, plan.free).goodness.p_value < kAcceptable)) break;
    plan.data = all.within({.min = all.points[dropped].m});
  }
  if (plan.data.points.size() == all.points.size()) return;
  plan.notes.push_back(fmt::format(
      "beta = {}: the fit starts at M = {}, since shorter rings do not follow the form of a tube.",
      all.beta, plan.data.points.front().m));
}

}  // namespace

void require_open_axis(const Ensemble& ensemble) {
  if (ensemble.box.open_axes(ensemble.dimension) > 0) return;
  refuse(
      "no fit is possible in the box {}: it has no open axis, so N stops at its volume, and there "
      "is no mu. `ielp free-energy` counts its rings.",
      box_text(ensemble.box, ensemble.dimension));
}

std::optional<Form> known_form(const Ensemble& ensemble, double beta) {
  require_open_axis(ensemble);
  if (ensemble.box.open_axes(ensemble.dimension) == 1) return Form::tube;
  if (beta <= 0) return Form::swollen;
  if (!ensemble.is_plain()) return std::nullopt;
  const double theta = theta_point(ensemble.dimension);
  return beta > theta && !same_but_for_rounding(beta, theta) ? Form::globular : Form::swollen;
}

Form default_form(const FitData& data) {
  if (const auto known = known_form(data.ensemble, data.beta)) return *known;
  const std::span<const FitPoint> all = data.points;
  const bool is_globule = shows_a_surface(all, data.ensemble) ||
                          shows_a_surface(all.subspan(all.size() / 2), data.ensemble);
  return is_globule ? Form::globular : Form::swollen;
}

FitPlan plan_fit(const FitData& data, Formula formula, std::optional<Form> form) {
  const Ensemble& ensemble = data.ensemble;
  const bool is_from_data = !known_form(ensemble, data.beta) && !form;
  if (!form) form = default_form(data);
  FitPlan plan = {*form,
                  {formula, dimension_of(ensemble, *form), ensemble.fugacity},
                  free_parameters(*form),
                  data};
  if (is_from_data) {
    plan.notes.push_back(fmt::format(
        "beta = {}: no theta point is known for this model, so the {} form was chosen from the "
        "data, which show {} surface term.",
        data.beta, form_name(*form), *form == Form::globular ? "a" : "no"));
  }
  if (*form == Form::tube) {
    hold_tube_terms(plan);
    drop_unsettled_m(plan);
  }
  return plan;
}

}  // namespace ielp
