#include "io/campaign/targets.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/text/take_until.hpp"
#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/analysis/target/precision.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

Target parse_target(std::string_view item, std::string_view whole) {
  Target target;
  target.quantity = to_lower(take_until(item, '='));
  std::erase(target.quantity, ' ');
  target.error = to_number(trim(item)).value_or(0);
  if (std::ranges::count(kTargetNames, target.quantity) == 0 || target.error <= 0) {
    refuse("--until {}: give one of {} and a positive error, such as mu=0.002.", excerpt(whole),
           fmt::join(kTargetNames, ", "));
  }
  return target;
}

}  // namespace

std::vector<Target> parse_targets(std::span<const std::string> texts) {
  std::vector<Target> targets;
  for (const std::string& text : texts) {
    const std::string ended = text + ',';
    for (std::string_view rest = ended; !rest.empty();) {
      const Target target = parse_target(take_until(rest, ','), text);
      if (std::ranges::count(targets, target.quantity, &Target::quantity) > 0) {
        refuse("--until names {} twice. Give it one error.", target.quantity);
      }
      targets.push_back(target);
    }
  }
  std::ranges::sort(targets, {}, &Target::quantity);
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
