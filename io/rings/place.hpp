#pragma once

#include <fmt/format.h>

#include <cstddef>

namespace ielp {

/// Where something stands in a text. It prints as "line 3" or "line 3, column 14".
struct TextPlace {
  std::size_t line = 0;
  std::size_t column = 0;  ///< 0 for the whole line
};

}  // namespace ielp

template <>
struct fmt::formatter<ielp::TextPlace> : fmt::formatter<fmt::string_view> {
  static auto format(const ielp::TextPlace& place, fmt::format_context& context) {
    return place.column == 0
               ? fmt::format_to(context.out(), "line {}", place.line)
               : fmt::format_to(context.out(), "line {}, column {}", place.line, place.column);
  }
};
