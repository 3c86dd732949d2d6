#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace ielp {

inline constexpr std::size_t kLargestCampaign = std::size_t{4} << 20;

struct TomlExcess {
  int line = 0;
  std::string what;
};

/// The first place where the text passes a limit of docs/campaign.md. toml++ must not see such a
/// text: it recurses once for each part of a key, and takes a hundred bytes for each value.
std::optional<TomlExcess> find_excess(std::string_view toml);

}  // namespace ielp
