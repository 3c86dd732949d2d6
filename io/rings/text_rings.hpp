#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/rings/placed_ring.hpp"

namespace ielp {

/// The rings of decoded text in any of the text formats.
std::vector<PlacedRing> parse_text_rings(std::string_view text, const std::string& name);

}  // namespace ielp
