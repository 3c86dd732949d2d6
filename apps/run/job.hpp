#pragma once

#include <exception>

#include "apps/run/options.hpp"
#include "mpi/team.hpp"

namespace ielp {

/// One invocation of `ielp run`, on every rank: start or resume, sample, save.
void run_job(Team& team, const RunOptions& options);

/// Prints an error that only this rank knows of, and ends every rank with status 1.
[[noreturn]] void abort_job(const Team& team, const std::exception& error);

}  // namespace ielp
