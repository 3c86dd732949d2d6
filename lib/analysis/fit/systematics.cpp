#include "lib/analysis/fit/systematics.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <span>

#include "lib/analysis/fit/least_squares.hpp"
#include "lib/analysis/fit/propagation.hpp"

// The refits are linear about the fit. They only give a scale, and so cost little and cannot stray.
namespace ielp {
namespace {

/// Chosen so that two total errors cover the truth about nine times in ten: see docs/fits.md.
constexpr double kShareOfShift = 0.7;
/// Of the range of ln M. Dropping more would measure mostly the noise of the points that are left.
constexpr double kDroppedShare = 0.25;
/// A ladder is too short while the systematic error of mu is a larger share of mu.
constexpr double kLargestRelativeError = 0.002;

double dot(std::span<const double> a, std::span<const double> b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// The power of N of the largest term in ln Z_N that the fit does not vary.
double next_power(const Fit& fit) {
  const double delta = fit.value(kDelta);
  const bool has_surface = fit.free[kSigma] || fit.value(kSigma) != 0;
  if (!has_surface) return fit.free[kB] ? -2 * delta : -delta;
  const int dimension = fit.curve.dimension;
  for (int of_radius = dimension - 2;; --of_radius) {
    const double power = static_cast<double>(of_radius) / dimension;
    const bool is_varied = (of_radius == dimension - 2 && fit.free[kKappa]) ||
                           (of_radius == -1 && fit.free[kC]) || (power == -delta && fit.free[kB]);
    if (of_radius != 0 && !is_varied) return power;
  }
}

/// What the next term of ln Z_N does to each point, in its errors. In a tube that is ln N, which
/// falls more slowly than any true correction, and is what rings follow until they feel the walls.
std::vector<double> effect_of_next_term(std::span<const FitPoint> points, Curve curve,
                                        const Fit& fit) {
  const Parameter term = curve.dimension == 1 && !fit.free[kAlpha] ? kAlpha : kB;
  curve.values[kB] = 0;
  curve.values[kDelta] = -next_power(fit);
  std::vector<double> effect;
  for (const FitPoint& point : points)
    effect.push_back(curve.at(point.m).gradient[term] / point.error);
  return effect;
}

/// The size of a term, from the part of its `effect` that the other parameters cannot mimic.
Estimate fit_term(std::span<const FitPoint> points, const Response& response,
                  std::vector<double> effect, std::span<const double> pulls) {
  for (const std::vector<double>& direction : response.absorbed) {
    const double along = dot(direction, effect);
    for (std::size_t i = 0; i < effect.size(); ++i) effect[i] -= along * direction[i];
  }
  const double square = dot(effect, effect);
  return {dot(effect, pulls) / square, error_of_sum(points, effect) / square};
}

/// Keeps enough points to fit `parameters`.
std::span<const FitPoint> without_small_m(std::span<const FitPoint> points,
                                          std::size_t parameters) {
  const double reach = static_cast<double>(points.back().m) / points.front().m;
  const double cut = points.front().m * std::pow(reach, kDroppedShare);
  while (points.size() > parameters + 1 && points.front().m < cut) points = points.subspan(1);
  return points;
}

/// The exact sum with the values of `fit`. A free B is taken at 0, as rho is far from linear in it.
Curve exact_curve_near(const Fit& fit) {
  Curve curve = fit.curve;
  curve.formula = Formula::exact_sum;
  if (fit.free[kB] && !fit.free[kDelta]) curve.values[kB] = 0;
  return curve;
}

}  // namespace

Systematics estimate_systematics(const FitData& data, const Fit& fit) {
  const std::span<const FitPoint> points = data.points;
  const std::vector<Parameter> varied = listed(fit.free);
  const Curve curve = exact_curve_near(fit);
  const Response response = linear_response(points, curve, varied);

  // The paper's fit is measured against the exact sum of the whole ladder, so that the bias of its
  // formula counts too.
  const bool is_paper = fit.curve.formula == Formula::paper;
  std::vector<double> pulls;
  for (const FitPoint& point : points) {
    pulls.push_back((point.rho - (is_paper ? curve : fit.curve).rho(point.m)) / point.error);
  }
  const auto shift = [&](const Response& refit, std::size_t k) {
    const std::vector<double>& factors = refit.parameters[k];
    const double moved = dot(factors, std::span(pulls).last(factors.size()));
    return moved - (is_paper ? fit.value(varied[k]) - curve.values[varied[k]]
                             : dot(response.parameters[k], pulls));
  };

  const Response of_large_m =
      linear_response(without_small_m(points, varied.size()), curve, varied);
  const std::vector<double> effect = effect_of_next_term(points, curve, fit);
  const Estimate term = fit_term(points, response, effect, pulls);
  Systematics systematics;
  for (std::size_t k = 0; k < varied.size(); ++k) {
    const double per_term = dot(response.parameters[k], effect);
    // A term that the data cannot see may still be there, so its error counts beside its size.
    const double error = kShareOfShift * std::hypot(shift(response, k) - per_term * term.value,
                                                    per_term * term.error, shift(of_large_m, k));
    systematics.errors[varied[k]] = fit.converged && std::isfinite(error) ? error : kUnknown;
  }
  systematics.ladder_too_short =
      !(systematics.errors[kMu] <= kLargestRelativeError * fit.value(kMu));
  return systematics;
}

std::string short_ladder_warning(double beta, const Systematics& systematics) {
  const double error = systematics.errors[kMu];
  return fmt::format(
      "beta = {}: the ladder is too short to tell mu from the terms that the fit lacks (systematic "
      "error {}). Quote both errors. Add larger M, then drop the smallest with --m-min.",
      beta, std::isnan(error) ? "unknown" : fmt::format("{:.2g}", error));
}

}  // namespace ielp
