#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace ielp {

struct Tally {
  std::uint64_t attempted = 0;
  std::uint64_t accepted = 0;

  void count(bool was_accepted) {
    ++attempted;
    accepted += was_accepted ? 1 : 0;
  }
  Tally& operator+=(const Tally& other) {
    attempted += other.attempted;
    accepted += other.accepted;
    return *this;
  }
  bool operator==(const Tally&) const = default;
};

/// Indexes `MoveTallies`. A swap is counted by the chain with the smaller M or beta. `kVector`
/// counts visits to the vector moves, which are accepted unless the ring reaches far out of their
/// window.
enum Move : std::uint8_t { kGrow, kShrink, kFlip, kPivot, kRebridge, kSwap, kBetaSwap, kVector };

/// As they appear in result files and tables.
inline constexpr std::array<std::string_view, 8> kMoveNames = {
    "grow", "shrink", "flip", "pivot", "rebridge", "swap", "beta_swap", "vector"};

using MoveTallies = std::array<Tally, kMoveNames.size()>;

}  // namespace ielp
