#include "lib/analysis/fit/propagation.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "lib/analysis/fit/least_squares.hpp"

namespace ielp {
namespace {

void add_scaled(Deviations& sum, double factor, const Deviations& term) {
  sum.resize(term.size());
  for (std::size_t run = 0; run < term.size(); ++run) {
    sum[run].resize(term[run].size());
    for (std::size_t i = 0; i < term[run].size(); ++i) sum[run][i] += factor * term[run][i];
  }
}

Deviations combine(std::span<const double> factors, std::span<const Deviations> terms) {
  Deviations sum;
  for (std::size_t i = 0; i < terms.size(); ++i) add_scaled(sum, factors[i], terms[i]);
  return sum;
}

/// Sums over every `width` consecutive slices, in one row. Their products carry the covariance of
/// two series out to that lag, and always give a correlation between -1 and 1.
std::vector<double> moving_sums(const Deviations& deviations, std::size_t width) {
  std::vector<double> sums;
  for (const std::vector<double>& run : deviations) {
    for (std::size_t end = 1; end < run.size() + width; ++end) {
      const double* first = run.data() + (end > width ? end - width : 0);
      sums.push_back(std::accumulate(first, run.data() + std::min(end, run.size()), 0.0));
    }
  }
  return sums;
}

double dot(const std::vector<double>& a, const std::vector<double>& b) {
  return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

/// `sources[k]` is what each independent source of noise does to the k-th varied parameter.
void set_correlations(const std::vector<std::vector<double>>& sources,
                      std::span<const Parameter> varied, Fit& fit) {
  for (std::size_t a = 0; a < varied.size(); ++a) {
    for (std::size_t b = 0; b < varied.size(); ++b) {
      fit.correlations[varied[a]][varied[b]] =
          dot(sources[a], sources[b]) /
          std::sqrt(dot(sources[a], sources[a]) * dot(sources[b], sources[b]));
    }
  }
}

/// What the points' errors, being estimates themselves, add to the variance of one parameter.
double variance_from_weights(std::span<const FitPoint> points, std::span<const Fluctuation> noise,
                             const std::vector<double>& response, const Fit& fit) {
  double from_noise = 0;
  double independent_excess = 0;
  double shared_excess = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    // A noisy weight moves the fit in proportion to the residual, and hides as much again by
    // favouring the points that happened to fluctuate least.
    from_noise +=
        4 * std::pow(response[i] * fit.residuals[i].pull(), 2) / noise[i].degrees_of_freedom;
    if (points[i].flag == Flag::ok) continue;
    // What a flag added to the error is not in the deviations, and all points may share it.
    const double excess = std::max(1 - noise[i].variance / std::pow(points[i].error, 2), 0.0);
    independent_excess += response[i] * response[i] * excess;
    shared_excess += response[i] * std::sqrt(excess);
  }
  return from_noise + std::max(independent_excess, shared_excess * shared_excess);
}

void propagate_slices(std::span<const FitPoint> points, std::span<const Parameter> varied,
                      const Response& response, double chi2, int dof, Fit& fit) {
  std::vector<Deviations> pulls(points.size());
  std::vector<Fluctuation> point_noise(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    point_noise[i] = fluctuation(points[i].deviations);
    add_scaled(pulls[i], 1 / points[i].error, points[i].deviations);
  }

  std::vector<Deviations> moves;
  std::size_t window = 0;
  for (std::size_t k = 0; k < varied.size(); ++k) {
    const Fluctuation noise =
        fluctuation(moves.emplace_back(combine(response.parameters[k], pulls)));
    const Estimate estimate = estimate_from(0, noise);
    const double added = variance_from_weights(points, point_noise, response.parameters[k], fit);
    fit.errors[varied[k]] = std::sqrt(estimate.error * estimate.error + added);
    if (!std::isnan(noise.variance)) fit.flag = std::max(fit.flag, estimate.flag);
    fit.error_dof[varied[k]] = noise.degrees_of_freedom;
    window = std::max(window, noise.window);
  }
  std::vector<std::vector<double>> sources;
  sources.reserve(moves.size());
  for (const Deviations& move : moves) sources.push_back(moving_sums(move, window + 1));
  set_correlations(sources, varied, fit);

  for (const std::vector<double>& direction : response.absorbed) {
    const Deviations along = combine(direction, pulls);
    for (std::size_t i = 0; i < points.size(); ++i) add_scaled(pulls[i], -direction[i], along);
  }
  fit.goodness = correlated_goodness(chi2, dof, pulls);
}

}  // namespace

void propagate_errors(std::span<const FitPoint> points, std::span<const Parameter> varied,
                      Fit& fit) {
  double chi2 = 0;
  for (const Residual& residual : fit.residuals) chi2 += residual.pull() * residual.pull();
  const auto dof = static_cast<int>(points.size() - varied.size());
  for (const FitPoint& point : points) fit.flag = std::max(fit.flag, point.flag);

  const Response response = linear_response(points, fit.curve, varied);
  if (!points.front().deviations.empty()) {
    propagate_slices(points, varied, response, chi2, dof, fit);
    return;
  }
  for (std::size_t k = 0; k < varied.size(); ++k) {
    fit.errors[varied[k]] = std::sqrt(dot(response.parameters[k], response.parameters[k]));
  }
  fit.error_dof.fill(std::numeric_limits<double>::infinity());
  set_correlations(response.parameters, varied, fit);
  fit.goodness = independent_goodness(chi2, dof);
}

double error_of_sum(std::span<const FitPoint> points, std::span<const double> factors) {
  Deviations sum;
  double independent = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    add_scaled(sum, factors[i] / points[i].error, points[i].deviations);
    independent += factors[i] * factors[i];
  }
  return std::sqrt(std::fmax(independent, fluctuation(sum).variance));
}

}  // namespace ielp
