#pragma once

#include <array>

#include "lib/sampling/vector/lanes.hpp"

namespace ielp {

/// Adds a signed number and a count of points to every lane's demon, one column of bits at a time.
/// `fee` is in two's complement, with one bit more than the demons, and a point is worth
/// 2^kPointBit.
template <std::size_t kBits, std::size_t kPoints = 0, std::size_t kPointBit = 0>
struct DemonSum {
  const std::array<Word, kBits>& demons;
  const std::array<Word, kBits + 1>& fee;
  const std::array<Word, kPoints>& points;
  std::array<Word, kBits>& changes;  ///< receives the demons' bits that would change

  /// Returns the lanes whose demon would leave its range.
  [[gnu::always_inline]] Lanes overflows() const { return column<0>(std::array<Word, 0>{}); }

 private:
  template <std::size_t kBit, std::size_t kCarries>
  [[gnu::always_inline]] Lanes column(const std::array<Word, kCarries>& carries) const {
    constexpr std::size_t kOwn = kBit == kPointBit ? kPoints : 0;
    constexpr std::size_t kInputs = kOwn + 1 + kCarries;
    const auto input = [&](std::size_t index) -> const Lanes& {
      return (index < kOwn    ? points[index]
              : index == kOwn ? fee[kBit]
                              : carries[index - kOwn - 1])
          .lanes;
    };
    Lanes sum = input(0);
    std::array<Word, (kInputs + 1) / 2> next;
#pragma GCC unroll 8
    for (std::size_t pair = 0; pair < (kInputs - 1) / 2; ++pair) {
      const BitSum three = add_bits(sum, input(2 * pair + 1), input(2 * pair + 2));
      sum = three.ones;
      next[pair].lanes = three.twos;
    }
    // The demon's own bit comes last, so that the rest says whether it changes.
    const Lanes last = kInputs % 2 == 0 ? input(kInputs - 1) : Lanes{};
    if constexpr (kBit == kBits) {
      return sum ^ last;
    } else {
      changes[kBit].lanes = sum ^ last;
      next.back().lanes = (sum & last) | ((sum ^ last) & demons[kBit].lanes);
      return column<kBit + 1>(next);
    }
  }
};

}  // namespace ielp
