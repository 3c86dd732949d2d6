#pragma once

#include <span>
#include <vector>

#include "lib/analysis/fit/curve.hpp"
#include "lib/analysis/fit/fit_data.hpp"

// The numerical core of a fit, and the only place that needs Eigen.
namespace ielp {

struct Minimum {
  Curve curve;
  double chi2 = kUnknown;
  bool converged = false;
};

/// Levenberg-Marquardt from `start`, over the `varied` parameters.
Minimum minimize(std::span<const FitPoint> points, const Curve& start,
                 std::span<const Parameter> varied);

/// How a fit answers small changes of its points, which are measured in their errors.
struct Response {
  /// [k][i]: the change of the k-th varied parameter with point i. NaN if they are not independent.
  std::vector<std::vector<double>> parameters;
  /// Orthonormal vectors over the points: the changes that the fit absorbs.
  std::vector<std::vector<double>> absorbed;
};

Response linear_response(std::span<const FitPoint> points, const Curve& curve,
                         std::span<const Parameter> varied);

}  // namespace ielp
