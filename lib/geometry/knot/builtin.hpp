#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// A shortest known ring of the knot `3_1`, `trefoil`, `Figure eight`, ... Letter case does not
/// matter, and a hyphen or a space may stand for an underscore.
std::optional<Steps> builtin_ring(std::string_view name);

/// One name for each ring, in the order of knot tables.
std::vector<std::string> builtin_ring_names();

}  // namespace ielp
