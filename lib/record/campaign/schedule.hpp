#pragma once

#include <algorithm>
#include <cstdint>

#include "lib/record/campaign/campaign.hpp"

// When things happen in a run. None of it depends on a ring or on the clock.
namespace ielp {

/// A run can stop after any slice, and one takes a chain a small fraction of a second.
inline constexpr std::uint64_t kAttemptsPerSlice = 1 << 20;

inline std::uint64_t slices_per_round(const Schedule& run) {
  return (run.attempts_per_round + kAttemptsPerSlice - 1) / kAttemptsPerSlice;
}

inline std::uint64_t attempts_in_slice(const Schedule& run, std::uint64_t slice) {
  return std::min(kAttemptsPerSlice, run.attempts_per_round - slice * kAttemptsPerSlice);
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
