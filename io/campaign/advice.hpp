#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// Warnings about a campaign that is valid, but unlikely to give what its author wants.
/// `inherited_warmup` is what it needs, if it starts from the rings of an earlier run. The spacing
/// of a run that `is_resumed` cannot change, and was judged at its start.
std::vector<std::string> advice(const Campaign& campaign,
                                std::optional<std::uint64_t> inherited_warmup = {},
                                bool is_resumed = false);

/// "46 chains (M = 100 to 1000; beta = 0.5)".
std::string describe_chains(const Campaign& campaign);
/// "1000 warm-up + 10000 rounds of 40000 attempts".
std::string describe_work(const Schedule& run);

}  // namespace ielp
