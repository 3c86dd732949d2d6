#pragma once

#include <functional>
#include <string>

#include "lib/geometry/space/step.hpp"

namespace ielp {

/// A polygon that was read from a file.
struct PlacedRing {
  Steps steps;
  std::string place;  ///< where it begins, as in "ring.txt, line 3"
};

using PlacedRingSink = std::function<void(PlacedRing)>;

/// Words a position for messages: that of the vertex which is reached after so many steps.
using Locator = std::function<std::string(std::size_t steps)>;

/// Refuses steps that revisit a site, do not return to the first one, or are too few or too many.
PlacedRing checked_ring(Steps steps, const std::string& name, const Locator& locate);

[[noreturn]] void refuse_long_ring(const std::string& name, const std::string& place);

}  // namespace ielp
