#pragma once

#include <span>

#include "lib/geometry/knot/gauss_code.hpp"
#include "lib/geometry/space/step.hpp"

namespace ielp {

/// Projects (x, y, z) to (x + e z, y + e z), for an infinitesimal e > 0.
///
/// This view of a lattice ring is never degenerate. The sites of a column line up on a short
/// diagonal, and bonds cross only beside it: one that leaves a site towards +x passes under those
/// that leave higher sites of the column towards -y, and likewise with x and y exchanged.
GaussCode project(std::span<const Step> ring);

/// How many crossings `project` would give, in a time and memory that do not depend on them.
std::int64_t count_projected_crossings(std::span<const Step> ring);

/// Reflected in the plane z = 0.
Steps mirror_image(Steps ring);

inline constexpr int kViews = 6;

/// The same knot, with the same hand, turned so that `project` looks along one of the three axes.
/// Views 3 to 5 look askew, which spreads out a ring that is long in the direction of an axis.
Steps turned(std::span<const Step> ring, int view);

}  // namespace ielp
