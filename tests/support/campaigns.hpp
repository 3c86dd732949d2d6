#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/campaign/resolve.hpp"

namespace ielp::testing {

/// A few milliseconds of work that fill every part of a result: 20 chains that swap along M and
/// beta, blocks that merge, knot counts and kept rings.
inline constexpr std::string_view kBusyCampaign = R"(seed = 7
[model]
beta = [0.0, 0.4]
[ladder]
m = [10, 13, 17, 22, 28]
replicas = 2
beta_swaps = true
[run]
rounds = 40
warmup_rounds = 9
attempts_per_round = 300
[store]
blocks = 8
snapshots_per_block = 2
knots_every = 5
rings = 3
)";

/// `overrides` are as for --set.
inline Campaign campaign_with(const std::vector<std::string>& overrides = {},
                              std::string_view text = kBusyCampaign) {
  Settings settings(text, "campaign.toml");
  for (const std::string& assignment : overrides) settings.override_with(assignment);
  return resolve(settings);
}

}  // namespace ielp::testing
