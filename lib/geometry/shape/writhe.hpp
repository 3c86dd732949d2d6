#pragma once

#include <span>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// Gauss's integral of the ring with itself, exactly: a multiple of 1/4, positive for a tight
/// right-handed trefoil. It is 0 in a plane, and NaN for a ring with a step along the fourth axis.
double writhe(std::span<const Step> ring);

}  // namespace ielp
