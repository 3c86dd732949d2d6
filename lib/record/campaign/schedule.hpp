#pragma once

#include <algorithm>
#include <cstdint>

#include "lib/record/campaign/campaign.hpp"
#include "lib/record/campaign/phase.hpp"

// When things happen in a run. None of it depends on a ring or on the clock.
namespace ielp {

/// A run can stop after any slice, and one takes a chain a small fraction of a second.
inline constexpr std::uint64_t kAttemptsPerSlice = 1 << 20;

/// A ring's passage to the vector moves and back pays off only in a visit of many sweeps.
inline constexpr std::uint64_t kAttemptsPerVisitAndMonomer = 40;

/// Whether any chain may take the vector moves.
inline bool may_use_vector_moves(const Campaign& campaign) {
  return campaign.run.moves == MoveSet::tuned && campaign.model.dimension <= 3 &&
         is_globular(campaign.model.dimension, campaign.model.betas.back());
}

/// A visit cannot be interrupted, so with the vector moves a round is cut into equal slices that
/// each hold one of the largest chain.
inline std::uint64_t slices_per_round(const Campaign& campaign) {
  const std::uint64_t attempts = campaign.run.attempts_per_round;
  if (!may_use_vector_moves(campaign)) return (attempts - 1) / kAttemptsPerSlice + 1;
  const std::uint64_t visit = kAttemptsPerVisitAndMonomer * campaign.ladder.m.back();
  return std::max<std::uint64_t>(1, attempts / std::max(kAttemptsPerSlice, visit));
}

inline std::uint64_t attempts_in_slice(const Campaign& campaign, std::uint64_t slice) {
  const std::uint64_t attempts = campaign.run.attempts_per_round;
  if (may_use_vector_moves(campaign)) return attempts / slices_per_round(campaign);
  return std::min(kAttemptsPerSlice, attempts - slice * kAttemptsPerSlice);
}

/// A slice of many chains is long too, so the chains take it in batches, and a run can stop after
/// any batch. The multiplier, near the golden section, spreads every rank's chains evenly over
/// them.
inline constexpr std::uint64_t kBatches = 64;

inline std::uint64_t batch_of(int chain_index) {
  return chain_index * std::uint64_t{39} % kBatches;
}

/// In the first half of the warm-up every chain's M rises steadily to its value, so that a
/// globule grows as one drop. Nothing swaps meanwhile.
inline std::uint64_t growth_rounds(const Schedule& run) { return run.warmup_rounds / 2; }

}  // namespace ielp
