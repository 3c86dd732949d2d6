#pragma once

#include "lib/geometry/knot/gauss_code.hpp"
#include "lib/geometry/knot/prime_field.hpp"

namespace ielp {

/// The work at most doubles with each crossing.
inline constexpr int kMostHomflyCrossings = 24;

/// The HOMFLY-PT polynomial of a diagram of at most that size, at a point of the default field.
/// It is 1 for the unknot, and P(right-handed) / v - v P(left-handed) = z P(smoothed).
Residue homfly(const GaussCode& diagram, Residue v, Residue z);

}  // namespace ielp
