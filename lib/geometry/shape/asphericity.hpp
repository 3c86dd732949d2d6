#pragma once

#include <span>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// The relative shape anisotropy of the gyration tensor S in d dimensions,
/// (d tr(S^2) / tr(S)^2 - 1) / (d - 1): 0 for a ball and 1 for a rod.
double asphericity(std::span<const Step> ring, int dimension);

}  // namespace ielp
