#include "lib/geometry/knot/names.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <tuple>

namespace ielp {
namespace {

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t start = 0; start <= text.size(); start += parts.back().size() + 1) {
    parts.push_back(text.substr(start, text.find(separator, start) - start));
  }
  return parts;
}

}  // namespace

std::string join_candidates(const std::vector<std::string>& candidates) {
  std::vector<std::string_view> shown;
  for (const std::string& candidate : candidates) {
    if (std::ranges::find(shown, candidate) != shown.end()) continue;
    shown.push_back(shown.size() < kMostNamesListed ? std::string_view(candidate) : "...");
    if (shown.size() > kMostNamesListed) break;
  }
  return shown.empty() ? std::string(kUnknownKnot) : fmt::format("{}", fmt::join(shown, "|"));
}

std::vector<std::string_view> candidates_of(std::string_view name) { return split(name, '|'); }

std::vector<std::string_view> factors_of(std::string_view candidate) {
  return split(candidate, '#');
}

bool precedes(std::string_view a, std::string_view b) {
  const auto rank = [](std::string_view name) {
    const std::string_view first = name.substr(0, name.find('|'));
    return std::tuple(name == kUnknownKnot, std::ranges::count(first, '#'), first.find('_'),
                      first.substr(0, first.find('_')), first.size(), name);
  };
  return rank(a) < rank(b);
}

}  // namespace ielp
