#include "io/campaign/toml_limits.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ielp {
namespace {

constexpr int kDeepest = 8;
constexpr int kMostKeysAndLists = 1000;
constexpr int kMostListed = 100'000;

/// The place after the string that opens at `at`. toml++ reads nothing after a faulty one.
std::size_t end_of_string(std::string_view toml, std::size_t at) {
  const char quote = toml[at];
  const std::string triple(3, quote);
  const bool is_long = toml.substr(at).starts_with(triple);
  for (at += is_long ? 3 : 1; at < toml.size(); ++at) {
    if (quote == '"' && toml[at] == '\\') {
      ++at;
    } else if (!is_long && toml[at] == quote) {
      return at + 1;
    } else if (is_long && toml.substr(at).starts_with(triple)) {
      return toml.find_first_not_of(quote, at);  // its text may end in quotes
    }
  }
  return toml.size();
}

/// Of the marks outside strings and comments.
struct MarkCounts {
  int dots = 0;  ///< in this key or value
  int depth = 0;
  int keys_and_lists = 0;
  int commas = 0;

  void add(char mark) {
    const bool opens = mark == '[' || mark == '{';
    if (mark == '.') ++dots;
    if (mark == ',' || mark == '=' || mark == '\n') dots = 0;
    if (opens) ++depth;
    if (mark == ']' || mark == '}') --depth;
    if (opens || mark == '=') ++keys_and_lists;
    if (mark == ',') ++commas;
  }

  std::optional<std::string> excess() const {
    if (dots >= kDeepest) return fmt::format("over {} parts joined by dots", kDeepest);
    if (depth > kDeepest) return fmt::format("over {} levels of brackets", kDeepest);
    if (keys_and_lists > kMostKeysAndLists) {
      return fmt::format("over {} keys, tables and lists", kMostKeysAndLists);
    }
    if (commas > kMostListed) return fmt::format("over {} listed values", kMostListed);
    return std::nullopt;
  }
};

}  // namespace

std::optional<TomlExcess> find_excess(std::string_view toml) {
  if (toml.size() > kLargestCampaign) {
    return TomlExcess{1, fmt::format("over {} MiB of text", kLargestCampaign >> 20)};
  }
  MarkCounts counts;
  for (std::size_t at = 0; at < toml.size();) {
    if (toml[at] == '#') {
      at = toml.find('\n', at);
    } else if (toml[at] == '"' || toml[at] == '\'') {
      at = end_of_string(toml, at);
    } else {
      counts.add(toml[at]);
      if (const std::optional<std::string> what = counts.excess()) {
        return TomlExcess{1 + static_cast<int>(std::ranges::count(toml.substr(0, at), '\n')),
                          *what};
      }
      ++at;
    }
  }
  return std::nullopt;
}

}  // namespace ielp
