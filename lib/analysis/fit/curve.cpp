#include "lib/analysis/fit/curve.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "lib/base/stats/estimate.hpp"

namespace ielp {
namespace {

/// Terms this far below the peak in ln(weight) do not reach the last digit of the sum.
constexpr double kNegligible = 34;
/// Up to here every N is summed, since the weight need not have one narrow peak.
constexpr int kSumAllUpTo = 64;
/// Only absurd parameters, as a search may try, put the peak this many steps from the binomial's.
constexpr std::size_t kMostTerms = 4096;

CurvePoint saddle_point(const Curve& curve, double m) {
  const auto& [mu, sigma, kappa, alpha, b, delta, c] = curve.values;
  const double s = 1 - 1.0 / curve.dimension;
  const double w = mu * curve.fugacity;
  const double rho_infinity = curve.rho_infinity();
  const double n = m * w / (1 + w);
  const double surface = s * std::pow(n, s) / m;
  const double correction = std::pow(n, -delta) / m;

  CurvePoint point;
  point.rho = rho_infinity * (1 + sigma * surface - (alpha - 2) / m + b * delta * correction);
  const double by_ln_n = rho_infinity * (s * sigma * surface - b * delta * delta * correction);
  point.gradient[kMu] = rho_infinity * (by_ln_n / mu - curve.fugacity * point.rho);
  point.gradient[kSigma] = rho_infinity * surface;
  point.gradient[kAlpha] = -rho_infinity / m;
  point.gradient[kB] = rho_infinity * delta * correction;
  point.gradient[kDelta] = rho_infinity * b * correction * (1 - delta * std::log(n));
  return point;
}

struct LengthTerm {
  int length = 0;
  double ln_weight = 0;
  PerParameter<double> score{};  ///< the derivatives of `ln_weight`
};

LengthTerm term_at(const Curve& curve, int m, int length) {
  const auto& [mu, sigma, kappa, alpha, b, delta, c] = curve.values;
  const double n = length;
  const double ln_n = std::log(n);
  const double per_side = std::exp(-ln_n / curve.dimension);
  const double area = n * per_side;
  const double curvature = area * per_side;
  const double decay = std::exp(-delta * ln_n);
  const double correction = 1 + b * decay;
  // A negative B can make the correction vanish at small N, where it means nothing anyway.
  if (!(correction > 0)) return {length, -std::numeric_limits<double>::infinity(), {}};
  const double ln_binomial = -std::lgamma(n) - std::lgamma(m - n + 1);
  return {length,
          ln_binomial + n * std::log(mu * curve.fugacity) - sigma * area + kappa * curvature +
              (alpha - 3) * ln_n + std::log(correction) + c * per_side,
          {n / mu, -area, curvature, ln_n, decay / correction, -b * decay * ln_n / correction,
           per_side}};
}

/// The terms around the peak, `stride` apart. Empty if a stride above 2 runs into an end of the
/// range.
std::vector<LengthTerm> terms_near_peak(const Curve& curve, int m, int stride) {
  const int centre = std::clamp(static_cast<int>(m * (1 - curve.rho_infinity())), 4, m) / 2 * 2;
  std::vector<LengthTerm> terms;
  double peak = -std::numeric_limits<double>::infinity();
  for (const int step : {stride, -stride}) {
    for (int length = step > 0 ? centre : centre + step;; length += step) {
      if (length < 4 || length > m) {
        if (stride > 2) return {};
        break;
      }
      if (terms.size() == kMostTerms) return {};
      terms.push_back(term_at(curve, m, length));
      peak = std::max(peak, terms.back().ln_weight);
      if (m > kSumAllUpTo && terms.back().ln_weight < peak - kNegligible) break;
    }
  }
  return terms;
}

CurvePoint exact_sum(const Curve& curve, int m) {
  // The weight is a smooth bell, so steps of 2/3 of its width sum it to rounding error.
  const double width = std::sqrt(m * curve.rho_infinity() * (1 - curve.rho_infinity()));
  std::vector<LengthTerm> terms =
      terms_near_peak(curve, m, 2 * std::max(1, static_cast<int>(width / 3)));
  if (terms.empty()) terms = terms_near_peak(curve, m, 2);
  if (terms.empty()) return {.rho = kUnknown};

  const LengthTerm peak = *std::ranges::max_element(terms, {}, &LengthTerm::ln_weight);
  double total = 0;
  double offset = 0;
  PerParameter<double> score{};
  PerParameter<double> product{};
  for (const LengthTerm& term : terms) {
    const double weight = std::exp(term.ln_weight - peak.ln_weight);
    total += weight;
    offset += weight * (term.length - peak.length);
    for (const Parameter p : kParameters) {
      score[p] += weight * (term.score[p] - peak.score[p]);
      product[p] += weight * (term.score[p] - peak.score[p]) * (term.length - peak.length);
    }
  }
  // A parameter moves the mean of N by the covariance of N with its score.
  CurvePoint point{.rho = (m - peak.length - offset / total) / m};
  for (const Parameter p : kParameters) {
    point.gradient[p] = -(product[p] - score[p] * offset / total) / total / m;
  }
  return point;
}

}  // namespace

CurvePoint Curve::at(int m) const {
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (m < 4 || !(values[kMu] > 0) || !std::ranges::all_of(values, is_finite)) {
    return {.rho = kUnknown};
  }
  return formula == Formula::paper ? saddle_point(*this, m) : exact_sum(*this, m);
}

}  // namespace ielp
