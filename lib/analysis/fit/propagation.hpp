#pragma once

#include <span>

#include "lib/analysis/fit/fit.hpp"

namespace ielp {

/// Fills in the errors, correlations, goodness and flag of a fit that has its curve and residuals.
/// Each slice of time moves all the points at once and the fit follows, which to first order is the
/// jackknife over whole blocks of time. Points without slices are taken as independent.
void propagate_errors(std::span<const FitPoint> points, std::span<const Parameter> varied,
                      Fit& fit);

/// The error of the sum of the points' pulls times `factors`. At least that of independent points.
double error_of_sum(std::span<const FitPoint> points, std::span<const double> factors);

}  // namespace ielp
