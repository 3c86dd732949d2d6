#pragma once

#include <string>

#include "lib/analysis/fit/fit.hpp"

namespace ielp {

/// How far the terms that a fit lacks may have moved its parameters.
struct Systematics {
  /// Like one standard error. 0 if fixed, NaN if the data cannot bound it.
  PerParameter<double> errors{};
  /// The ladder cannot tell the leading terms from the missing ones. A warning says so too.
  bool ladder_too_short = false;
};

/// From refits by the exact sum: without the small M, and with the next term of ln Z_N.
Systematics estimate_systematics(const FitData& data, const Fit& fit);

std::string short_ladder_warning(double beta, const Systematics& systematics);

}  // namespace ielp
