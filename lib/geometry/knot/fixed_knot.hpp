#pragma once

#include <span>
#include <string>

#include "lib/geometry/space/step.hpp"

// What a run needs to know of the knot that it starts from.
namespace ielp {

/// Equal for two rings only if they are the same knot, or mirror images. In a sum, a factor of the
/// other hand than the first ends in *. Where the name is no proof, it is followed by @ and a
/// digest of the steps.
std::string knot_identity(std::span<const Step> ring);

/// The length of a short ring of this knot. For one outside the table it is an estimate.
int shortest_length(std::span<const Step> ring);

}  // namespace ielp
