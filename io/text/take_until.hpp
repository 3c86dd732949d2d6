#pragma once

#include <algorithm>
#include <string_view>

namespace ielp {

/// Removes the first line or item from `text`, with its `end`. Unlike a list of all the parts, this
/// takes no memory.
inline std::string_view take_until(std::string_view& text, char end) {
  const std::string_view part = text.substr(0, text.find(end));
  text.remove_prefix(std::min(part.size() + 1, text.size()));
  return part;
}

}  // namespace ielp
