#pragma once

#include <cstdint>

#include "mpi/share.hpp"

// The checks of `--until` in a running job. Every rank must make the same calls.
namespace ielp {

/// How many steps may be settled from `at` on without passing a check.
std::uint64_t steps_before_check(const RunInfo& info, Progress at);

bool is_at_check(const RunInfo& info, Progress at);

/// Has rank 0 plan the stop from all the chains, and enters the plan in every rank's `info`. Only
/// rank 0 needs the targets and the ceiling.
void check_targets(Team& team, Share& share, RunInfo& info, std::uint64_t ceiling,
                   bool new_targets);

}  // namespace ielp
