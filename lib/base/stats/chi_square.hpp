#pragma once

#include <span>

#include "lib/base/stats/autocorrelation.hpp"

namespace ielp {

struct Goodness {
  double chi2 = kUnknown;           ///< the sum of (residual / error)^2
  int dof = 0;                      ///< points minus free parameters
  double expected_chi2 = kUnknown;  ///< of a true model: `dof` only if the points are independent
  double effective_dof = kUnknown;
  double p_value = kUnknown;
};

Goodness independent_goodness(double chi2, int dof);

/// For points that are correlated, given the deviations of each residual / error. chi^2 is then a
/// weighted sum of squares whose first two moments are measured, so no covariance is inverted.
Goodness correlated_goodness(double chi2, int dof, std::span<const Deviations> pulls);

}  // namespace ielp
