#pragma once

#include <optional>
#include <span>

#include "lib/geometry/knot/gauss_code.hpp"
#include "lib/geometry/space/step.hpp"

// A small diagram of a swollen ring, in a few nanoseconds a step.
namespace ielp {

/// The diagram of `project`, but for the numbers of its crossings. It compares all pairs of bonds
/// in a column instead of sorting them, and gives none if they are too many.
std::optional<GaussCode> project_coil(std::span<const Step> ring);

/// Makes Reidemeister's first and second moves for as long as they remove crossings.
GaussCode without_curls_and_overlaps(const GaussCode& diagram);

}  // namespace ielp
