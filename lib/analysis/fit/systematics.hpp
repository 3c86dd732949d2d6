#pragma once

#include "lib/analysis/fit/fit.hpp"

namespace ielp {

/// How far the terms that a fit lacks may have moved its parameters.
struct Systematics {
  /// Like one standard error. 0 if fixed, NaN if there are too few points to tell.
  PerParameter<double> errors{};
  /// The ladder cannot tell the leading terms from the missing ones. A warning says so too.
  bool ladder_too_short = false;
};

}  // namespace ielp
