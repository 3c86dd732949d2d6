#pragma once

#include <array>
#include <cstdint>

namespace ielp {

using PhiloxBlock = std::array<std::uint64_t, 4>;
using PhiloxKey = std::array<std::uint64_t, 2>;

/// Philox4x64-10 of Salmon, Moraes, Dror and Shaw (SC11). Under each key it permutes the blocks,
/// so that neighbouring counters give unrelated numbers.
constexpr PhiloxBlock philox(PhiloxBlock block, PhiloxKey key) {
  using Product = unsigned __int128;
  const auto high = [](Product product) { return static_cast<std::uint64_t>(product >> 64); };
  const auto low = [](Product product) { return static_cast<std::uint64_t>(product); };
  for (int round = 0; round < 10; ++round) {
    const Product first = Product{0xD2E7470EE14C6C93} * block[0];
    const Product second = Product{0xCA5A826395121157} * block[2];
    block = {high(second) ^ block[1] ^ key[0], low(second), high(first) ^ block[3] ^ key[1],
             low(first)};
    key[0] += 0x9E3779B97F4A7C15;  // the golden ratio's fraction
    key[1] += 0xBB67AE8584CAA73B;  // that of the root of 3
  }
  return block;
}

}  // namespace ielp
