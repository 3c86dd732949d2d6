#include "io/text/typed_value.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>

#include "io/text/text_file.hpp"

namespace ielp {

std::optional<double> to_number(std::string_view field) {
  if (field.starts_with('+') && !field.starts_with("+-")) field.remove_prefix(1);
  std::string text(field);
  std::ranges::replace(text, ',', '.');
  double value = 0;
  const char* const end = text.data() + text.size();
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc() || stop != end || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  text = trim(text);
  std::string start(text.substr(0, kLongest));
  std::ranges::replace(start, '\t', ' ');
  std::ranges::replace_if(
      start, [](unsigned char byte) { return byte < ' ' || byte > '~'; }, '?');
  return text.size() > kLongest ? start + "..." : start;
}

}  // namespace ielp
