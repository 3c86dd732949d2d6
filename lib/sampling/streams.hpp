#pragma once

#include <cstdint>

#include "lib/base/random/generator.hpp"
#include "lib/record/campaign/campaign.hpp"

namespace ielp {

/// Every use of randomness in a run. The numbers are part of what a seed means.
enum class Purpose : std::uint8_t { moves = 1, swap = 2, beta_swap = 3 };

/// The generator for one slice of one round of one chain. Philox maps the arguments one to one
/// onto its state, so no two streams coincide and a checkpoint need store none.
Generator stream(std::uint64_t seed, Purpose purpose, const ChainId& chain, std::uint64_t round,
                 std::uint64_t slice = 0);

}  // namespace ielp
