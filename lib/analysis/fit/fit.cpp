#include "lib/analysis/fit/fit.hpp"

#include <algorithm>
#include <cmath>

#include "lib/analysis/fit/least_squares.hpp"
#include "lib/analysis/fit/propagation.hpp"
#include "lib/analysis/runs/health.hpp"
#include "lib/base/error.hpp"
#include "lib/base/stats/row_flag.hpp"

namespace ielp {
namespace {

void require_points(const FitData& data, std::size_t parameters) {
  if (data.points.size() > parameters) return;
  const std::string unusable =
      data.left_out.empty()
          ? "Use more values of M, or a wider range."
          : fmt::format("No error is known for {}: run longer.", describe_m(data.left_out));
  refuse(
      "no fit is possible at beta = {}: too few points. {} free parameters need at least {} "
      "different M, and there {} {}. {}",
      data.beta, parameters, parameters + 1, data.points.size() == 1 ? "is" : "are",
      data.points.size(), unusable);
}

/// Frees the parameters in stages: mu, then the leading terms, then B, then Delta and C.
Minimum descend(std::span<const FitPoint> points, const Curve& start,
                const std::vector<Parameter>& varied) {
  Curve curve = start;
  for (const Parameter next : {kSigma, kB, kDelta}) {
    const auto end = std::ranges::lower_bound(varied, next);
    if (end != varied.end()) curve = minimize(points, curve, {varied.begin(), end}).curve;
  }
  return minimize(points, curve, varied);
}

/// Where B N^-Delta is far above 1, ln(1 + B N^-Delta) is a constant minus Delta ln N, which a
/// larger alpha cancels. So chi^2 has a second valley at large B, beyond a ridge at B = N^Delta.
/// A correction should be small, so the far valley must fit clearly better to be taken.
Minimum search(const std::vector<FitPoint>& points, Curve start, const PerParameter<bool>& free) {
  const std::vector<Parameter> varied = listed(free);
  if (free[kMu]) start.values[kMu] = (1 / points.back().rho - 1) / start.fugacity;
  Minimum near = descend(points, start, varied);
  if (start.formula == Formula::paper || !free[kB] || !free[kAlpha]) return near;

  const int typical_m = points[points.size() / 2].m;
  const double typical_n = typical_m * (1 - near.curve.rho_infinity());
  const double ridge = std::pow(typical_n, near.curve.values[kDelta]);
  const auto count = static_cast<double>(points.size());
  const bool fits_as_noise_would =
      near.chi2 > count / 10 && near.chi2 < count + 3 * std::sqrt(2 * count);
  Minimum far = near;
  if (near.curve.values[kB] > 2 * ridge) {
    Curve mirrored = far.curve;
    mirrored.values[kB] = ridge * ridge / far.curve.values[kB];
    mirrored.values[kAlpha] -= far.curve.values[kDelta];
    near = minimize(points, mirrored, varied);
  } else if (!fits_as_noise_would) {
    start.values[kB] = 3 * ridge;
    far = descend(points, start, varied);
  }
  const bool is_exact = far.chi2 < 1e-6 * near.chi2 && near.chi2 > 1e-12;
  return far.converged && (far.chi2 < near.chi2 - kClearlyBetter || is_exact) ? far : near;
}

/// rho is far from linear in B, and between the two valleys it does not depend on B at all. A B
/// that is only noise often lands there, where slopes give absurd errors, so they are taken at B =
/// 0.
void temper_unresolved_b(const FitData& data, Fit& fit) {
  if (fit.curve.formula == Formula::paper || !fit.free[kB] || fit.free[kDelta]) return;
  Fit without = fit;
  without.curve.values[kB] = 0;
  without.free[kB] = false;
  const Minimum plain = minimize(data.points, without.curve, listed(without.free));
  if (!(plain.chi2 < fit.goodness.chi2 + kClearlyBetter)) return;
  propagate_errors(data.points, listed(fit.free), without);
  const double b_error = std::max(without.errors[kB], fit.errors[kB]);
  fit.errors = without.errors;
  fit.errors[kB] = b_error;
  fit.error_dof = without.error_dof;
  fit.correlations = without.correlations;
}

}  // namespace

PerParameter<bool> free_parameters(Form form) {
  PerParameter<bool> free{};
  free[kMu] = true;
  if (form != Form::tube) free[kAlpha] = free[form == Form::globular ? kSigma : kB] = true;
  return free;
}

std::vector<Parameter> listed(const PerParameter<bool>& free) {
  std::vector<Parameter> list;
  std::ranges::copy_if(kParameters, std::back_inserter(list), [&](Parameter p) { return free[p]; });
  return list;
}

Fit fit_curve(const FitData& data, const Curve& model, const PerParameter<bool>& free) {
  const std::vector<Parameter> varied = listed(free);
  require_points(data, varied.size());
  const Minimum minimum = search(data.points, model, free);

  Fit fit;
  fit.curve = minimum.curve;
  fit.free = free;
  fit.converged = minimum.converged;
  for (const FitPoint& point : data.points) {
    fit.residuals.push_back({point.m, point.rho, point.error, fit.curve.rho(point.m)});
    if (std::isnan(fit.residuals.back().fitted)) {
      refuse(
          "no fit is possible at beta = {}: these parameters give no distribution of N at M = {}. "
          "Check the fixed values.",
          data.beta, point.m);
    }
  }
  propagate_errors(data.points, varied, fit);
  temper_unresolved_b(data, fit);
  if (!fit.converged) {
    for (const Parameter p : varied) fit.errors[p] = kUnknown;
  }
  for (const Parameter p : varied) fit.flag = row_flag({fit.value(p), fit.errors[p], fit.flag});
  return fit;
}

}  // namespace ielp
