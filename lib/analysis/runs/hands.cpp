#include "lib/analysis/runs/hands.hpp"

#include <algorithm>
#include <map>
#include <string>

#include "lib/geometry/knot/knot.hpp"
#include "lib/geometry/knot/projection.hpp"

namespace ielp {
namespace {

void mirror_rings(Result& result) {
  for (ChainRecord& chain : result.chains) {
    chain.ring = mirror_image(std::move(chain.ring));
    for (KeptRing& kept : chain.kept_rings) kept.steps = mirror_image(std::move(kept.steps));
  }
}

}  // namespace

std::optional<Steps> turn_to_one_hand(std::span<Result> results) {
  const Model& first = results.front().info.campaign.model;
  std::map<Steps, std::string> names;
  for (const Result& result : results) names[result.info.campaign.model.start];
  if (first.topology == Topology::any || names.size() == 1) return first.start;

  for (auto& [start, name] : names) name = identify_knot(start).handed;
  const auto chosen =
      std::ranges::min_element(names, {}, [](const auto& entry) { return entry.second; });
  const auto has_chosen_hand = [&](const Steps& ring) {
    const std::string& name = chosen->second;
    return ring == chosen->first ||
           (name.find('?') == std::string::npos && identify_knot(ring).handed == name);
  };
  bool all_agree = true;
  for (Result& result : results) {
    const Steps& start = result.info.campaign.model.start;
    if (has_chosen_hand(start)) continue;
    if (has_chosen_hand(mirror_image(start))) {
      mirror_rings(result);
    } else {
      all_agree = false;
    }
  }
  return all_agree ? std::optional(chosen->first) : std::nullopt;
}

}  // namespace ielp
