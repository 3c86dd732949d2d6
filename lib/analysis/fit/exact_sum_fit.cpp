#include "lib/analysis/fit/exact_sum_fit.hpp"

#include <algorithm>
#include <cmath>

#include "lib/analysis/fit/form.hpp"
#include "lib/analysis/fit/reference.hpp"
#include "lib/base/error.hpp"
#include "lib/base/stats/tails.hpp"

namespace ielp {
namespace {

/// The scan drops up to `kScanSteps` times this share of the points.
constexpr double kScanShare = 0.125;
constexpr int kScanSteps = 5;

int count_of(const PerParameter<bool>& free) {
  return static_cast<int>(std::ranges::count(free, true));
}

void check(const Curve& model, const PerParameter<bool>& free) {
  if ((free[kSigma] || free[kKappa]) && model.dimension == 1) {
    refuse(
        "sigma and kappa cannot be freed in a tube: the surface there grows as N, or not at all");
  }
  if (free[kKappa] && model.dimension == 2) {
    refuse("kappa cannot be freed in two dimensions, or a slit: its term is a constant there");
  }
  if (free[kDelta] && !free[kB] && model.values[kB] == 0) {
    refuse("Delta has no effect while B = 0: free B too, or fix it at another value");
  }
  if (free[kC] && free[kB] && !free[kDelta] && model.values[kDelta] * model.dimension == 1) {
    refuse("B and C cannot both be freed while Delta = 1/d: their terms have the same power of N");
  }
  for (const Parameter p : {kMu, kDelta}) {
    if (model.values[p] <= 0) refuse("{} must be positive", kParameterNames[p]);
  }
}

std::vector<Fit> scan_small_m(const FitData& data, const Curve& model, const Fit& best) {
  std::vector<Fit> scan{best};
  const auto count = static_cast<int>(data.points.size());
  for (int step = 1, dropped = 0; step <= kScanSteps; ++step) {
    dropped = std::max(dropped + 1, static_cast<int>(step * kScanShare * count));
    if (count - dropped <= count_of(best.free)) break;
    scan.push_back(fit_curve(data.within({.min = data.points[dropped].m}), model, best.free));
  }
  return scan;
}

HyperscalingTest test_alpha(const FitData& data, Curve model, PerParameter<bool> free,
                            double expected) {
  HyperscalingTest test;
  free[kAlpha] = true;
  test.alpha_free = fit_curve(data, model, free);
  free[kAlpha] = false;
  model.values[kAlpha] = expected;
  test.alpha_fixed = fit_curve(data, model, free);
  const double statistical = test.alpha_free.errors[kAlpha];
  test.systematic_error = estimate_systematics(data, test.alpha_free).errors[kAlpha];
  test.total_error = std::hypot(statistical, test.systematic_error);
  test.distance = (test.alpha_free.value(kAlpha) - expected) / test.total_error;
  // Welch's rule, with only the statistical part of the error taken as noisy.
  const double dof =
      test.alpha_free.error_dof[kAlpha] * std::pow(test.total_error / statistical, 4);
  test.p_value = f_tail(test.distance * test.distance, 1, dof);
  return test;
}

}  // namespace

double ExactSumFit::total_error(Parameter parameter) const {
  return std::hypot(best.errors[parameter], systematics.errors[parameter]);
}

ExactSumFit exact_sum_fit(const FitData& all, const ExactSumOptions& options) {
  auto [form, model, free, data, notes] = plan_fit(all, Formula::exact_sum, options.form);
  ExactSumFit fit;
  fit.form = form;
  const double expected = expected_alpha(data.ensemble, data.beta, form);
  if (!std::isnan(expected)) model.values[kAlpha] = expected;
  for (const Parameter p : kParameters) {
    free[p] = (free[p] || options.freed[p]) && !options.fixed[p];
    model.values[p] = options.fixed[p].value_or(model.values[p]);
  }
  check(model, free);

  fit.best = fit_curve(data, model, free);
  fit.warnings = fit_warnings(data, fit.best);
  fit.warnings.insert(fit.warnings.begin(), notes.begin(), notes.end());
  if (options.best_only) return fit;
  fit.systematics = estimate_systematics(data, fit.best);
  if (fit.systematics.ladder_too_short)
    fit.warnings.push_back(short_ladder_warning(data.beta, fit.systematics));
  fit.scan = scan_small_m(data, model, fit.best);

  if (std::isnan(expected)) return fit;
  free[kAlpha] = true;
  for (const bool with_kappa : {false, true}) {
    free[kKappa] = with_kappa;
    if ((with_kappa && model.dimension <= 2) || std::ssize(data.points) <= count_of(free)) break;
    fit.hyperscaling.push_back(test_alpha(data, model, free, expected));
  }
  if (form != Form::tube && data.ensemble.topology == Topology::fixed &&
      data.ensemble.knot != "0_1") {
    fit.warnings.push_back(fmt::format(
        "beta = {}: 2 - d nu is the alpha of rings with no knot imposed. A fixed {} may differ "
        "from it without breaking hyperscaling.",
        data.beta, data.ensemble.knot));
  }
  return fit;
}

}  // namespace ielp
