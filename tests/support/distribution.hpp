#pragma once

#include <span>

#include "lib/record/block.hpp"
#include "tests/support/exact.hpp"

namespace ielp::testing {

/// With 64 blocks, one comparison in 200,000 exceeds this many standard errors by chance.
inline constexpr double kChanceDeviation = 5;

/// The largest distance from the exact value, in standard errors, among the probability of each
/// (N, contacts) in the snapshots and every mean that is both known and measured. The errors come
/// from the scatter of equally long blocks. A ring that cannot exist gives infinity.
double worst_deviation(std::span<const Block> blocks, const ExactChain& exact);

}  // namespace ielp::testing
