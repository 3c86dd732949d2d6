#pragma once

#include <cstdint>

#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// The warm-up that the slowest chain needs to reach equilibrium, a globule as one drop.
/// Uses the model, the ladder, `moves` and `attempts_per_round`.
std::uint64_t warmup_rounds_needed(const Campaign& campaign);

/// The same for one chain, and not rounded.
double warmup_rounds_needed(const Campaign& campaign, const ChainId& id);

}  // namespace ielp
