#include "io/campaign/targets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>
#include <sstream>

#include "lib/analysis/target/precision.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

Target parse_target(const std::string& item, const std::string& whole) {
  const std::size_t sign = item.find('=');
  Target target;
  for (const unsigned char letter : item.substr(0, sign)) {
    if (letter != ' ') target.quantity += static_cast<char>(std::tolower(letter));
  }
  const std::string number = sign == std::string::npos ? "" : item.substr(sign + 1);
  char* end = nullptr;
  target.error = std::strtod(number.c_str(), &end);
  if (std::ranges::count(kTargetNames, target.quantity) == 0 || *end != '\0' ||
      !std::isfinite(target.error) || target.error <= 0) {
    refuse("--until {}: give one of {} and a positive error, such as mu=0.002.", whole,
           fmt::join(kTargetNames, ", "));
  }
  return target;
}

}  // namespace

std::vector<Target> parse_targets(std::span<const std::string> texts) {
  std::vector<Target> targets;
  for (const std::string& text : texts) {
    std::istringstream items(text + ",");
    for (std::string item; std::getline(items, item, ',');) {
      targets.push_back(parse_target(item, text));
    }
  }
  std::ranges::sort(targets, {}, &Target::quantity);
  if (const auto twice = std::ranges::adjacent_find(targets, {}, &Target::quantity);
      twice != targets.end()) {
    refuse("--until names {} twice. Give it one error.", twice->quantity);
  }
  return targets;
}

std::string targets_to_text(std::span<const Target> targets) {
  std::string text;
  for (const auto& [quantity, error] : targets) {
    text += fmt::format("{}{}={}", text.empty() ? "" : ",", quantity, error);
  }
  return text;
}

}  // namespace ielp
