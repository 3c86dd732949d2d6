#pragma once

#include <optional>
#include <string_view>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// A short ring of the knot `3_1`, `+3_1`, `trefoil`, `Figure eight`, `+3_1#-5_2`, ... Letter case
/// does not matter, and within a name a hyphen or a space may stand for an underscore. In a sum, a
/// bare factor has the hand +, and one that ends in * the hand -.
std::optional<Steps> builtin_ring(std::string_view name);

/// What `builtin_ring` accepts, for messages.
inline constexpr std::string_view kBuiltinRingsInWords =
    "0_1, the primes 3_1 to 10_165, and their sums. Each may have a hand, as in +3_1#-5_2";

}  // namespace ielp
