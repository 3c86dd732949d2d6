#pragma once

#include <cstdint>

#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// The warm-up that the slowest chain needs to reach equilibrium, a globule as one drop.
/// Uses the model, the ladder, `moves` and `attempts_per_round`.
std::uint64_t warmup_rounds_needed(const Campaign& campaign);

/// The same for one chain, and not rounded.
double warmup_rounds_needed(const Campaign& campaign, const ChainId& id);

/// The M at which a chain begins with `model.start`.
int m_for_start(const Campaign& campaign, const ChainId& id);

/// How long it stays there, so that a start of free topology is forgotten before the ring grows.
double rounds_to_settle_start(const Campaign& campaign, const ChainId& id);

/// The warm-up that a chain needs if it takes `model.start`, however long that is.
double warmup_rounds_with_start(const Campaign& campaign, const ChainId& id);

/// A long start gives way to the unit square if only that would reach equilibrium in the warm-up.
bool takes_start(const Campaign& campaign, const ChainId& id);

}  // namespace ielp
