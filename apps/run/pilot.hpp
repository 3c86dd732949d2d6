#pragma once

#include "lib/base/instructions.hpp"
#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// Processor seconds that the whole campaign would take on this machine, from about a second of
/// real sampling at a few of its beta and M.
double measure_core_seconds(const Campaign& campaign, Instructions cap);

}  // namespace ielp
