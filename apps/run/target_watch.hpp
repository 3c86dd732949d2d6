#pragma once

#include <cstdint>

#include "mpi/share.hpp"

// The checks of `--until` in a running job. Every rank must make the same calls.
namespace ielp {

/// How many steps may be settled from `at` on without passing a check.
std::uint64_t steps_before_check(const Campaign& campaign, Progress at);

/// Whether the share stands at a check, and passes it. Only rank 0's `info` must be complete.
bool stands_at_targets(Team& team, Share& share, const RunInfo& info);

}  // namespace ielp
