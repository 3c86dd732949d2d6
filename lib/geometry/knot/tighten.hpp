#pragma once

#include <span>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// A shorter ring of the same knot type, for d <= 3. It only flips corners and pulls U-turns in:
/// both sweep one plaquette, which no other bond can pierce.
Steps tighten(std::span<const Step> ring);

}  // namespace ielp
