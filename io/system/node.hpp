#pragma once

#include <optional>
#include <string>

// What the machine and its batch system allow this process.
namespace ielp {

std::string host_name();

/// The node's memory, or the limit of the job or container if that is less.
double node_memory_bytes();

/// The seconds until Slurm ends this job. None outside a job or in one without a limit.
std::optional<double> slurm_seconds_left();

/// Whether standard error ends up on a terminal, directly or through mpirun.
bool user_watches_stderr();

}  // namespace ielp
