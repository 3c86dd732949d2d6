#pragma once

#include "apps/run/options.hpp"
#include "mpi/team.hpp"

namespace ielp {

/// One invocation of `ielp run`, on every rank: start or resume, sample, save.
void run_job(Team& team, const RunOptions& options);

}  // namespace ielp
