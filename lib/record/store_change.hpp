#pragma once

#include <bit>
#include <cstdint>
#include <string>
#include <vector>

#include "lib/record/chain_record.hpp"

// What follows when a run goes on with other keys under [store]. Any one chain stands for all.
namespace ielp {

/// The smallest power of two at which rounds 0 to `round` need no more than `places`.
inline std::uint64_t spacing(std::uint64_t round, int places) {
  return std::bit_ceil(round / places + 1);
}

/// For each key of `store` that has no room for what the chain holds, why not.
std::vector<std::string> losses(const ChainRecord& chain, const Storage& store);

}  // namespace ielp
