#pragma once

#include "mpi/share.hpp"

namespace ielp {

/// The seconds that saving all chains would take now, judged by a few of each rank's.
/// Every rank must call it, and rank 0 gets the answer.
double forecast_saving(Team& team, const Share& share);

}  // namespace ielp
