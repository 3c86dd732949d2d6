#pragma once

#include "lib/record/result.hpp"

namespace ielp::testing {

/// Runs a whole campaign in the plainest way, as the reference for parallel and broken runs.
/// Every field of the campaign must be filled in.
Result simulate(const Campaign& campaign);

}  // namespace ielp::testing
