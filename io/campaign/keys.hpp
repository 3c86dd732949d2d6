#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

namespace ielp {

const std::vector<std::string>& campaign_keys();

/// In the order of `MoveSet`.
inline constexpr std::array<std::string_view, 3> kMoveSetNames = {"tuned", "paper", "scalar"};

/// A sentence that helps the writer of an unknown key.
std::string suggest_key(std::string_view unknown);

}  // namespace ielp
