#pragma once

#include <span>

#include "lib/analysis/scaling/scaling.hpp"

namespace ielp {

/// A projected run saves this often, as a long `ielp run` does.
inline constexpr double kProjectedCheckpointInterval = 600;

/// The run whose costs a projection starts from: of those in a series whose ranks exchanged
/// messages, the one with the fewest chains per rank, and then the most nodes. Null if none did.
const ScalingRow* projection_source(std::span<const ScalingRow> measured);

/// `source` with its ladder lengthened until it fills `ranks` ranks, each as loaded as before.
///   - Moves and measuring cost a rank the same.
///   - Exchange and waiting grow with the neighbours of the mean rank, 2 (ranks - 1) / ranks.
///   - Rank 0 writes every chain while the others wait, so a checkpoint grows with the chains. Its
///     cost per chain is that of the measured run with the most chains.
ScalingRow project(std::span<const ScalingRow> measured, const ScalingRow& source, int ranks);

}  // namespace ielp
