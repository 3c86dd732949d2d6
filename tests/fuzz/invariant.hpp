#pragma once

#include <algorithm>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>

#include "lib/base/error.hpp"

namespace ielp::fuzz {

inline void require(bool holds, std::string_view invariant) {
  if (!holds) throw std::logic_error("broken invariant: " + std::string(invariant));
}

/// What `read` returns, or nothing if it refuses the input with a message fit for a terminal.
template <class Read>
auto unless_refused(Read&& read) -> std::optional<decltype(read())> {
  try {
    return read();
  } catch (const InputError& error) {
    const std::string_view message = error.what();
    require(!message.empty() && message.size() < 5000, "a message is short");
    require(std::ranges::none_of(message, [](unsigned char letter) { return letter < ' '; }),
            "a message is one line, without control characters");
    return std::nullopt;
  }
}

/// The text as Windows saves it.
inline std::string with_bom_and_crlf(std::string_view text) {
  std::string saved = "\xEF\xBB\xBF";
  for (const char letter : text) {
    if (letter == '\n') saved += '\r';
    saved += letter;
  }
  return saved;
}

inline bool is_plain_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](char letter) {
    return letter == '\n' || letter == '\t' || (letter >= ' ' && letter <= '~');
  });
}

}  // namespace ielp::fuzz
