#pragma once

#include <array>
#include <bit>
#include <cstdint>

// Words of 256 bits, one bit to a lane, in the compiler's vector type. This is all that the vector
// moves know of the processor. `run_compiled_for` turns the same source into SSE2, NEON, AVX2 or
// AVX-512, so the digits cannot differ. Whatever takes or returns `Lanes` by value is inlined by
// force, because the instruction sets pass them differently.
namespace ielp {

using Lanes = std::uint64_t __attribute__((vector_size(32), aligned(32)));

/// `Lanes` for containers, whose element type would lose the alignment.
struct alignas(32) Word {
  Lanes lanes;
};

/// Three coordinates or sizes.
using Triple = std::array<int, 3>;

/// The lanes form a periodic grid. Lane (x, y, z) is bit x + 8 y of element z.
inline constexpr Triple kLaneGrid = {8, 8, 4};
inline constexpr int kLanes = 256;
inline constexpr std::uint64_t kLowBitOfEachByte = 0x0101010101010101;

[[gnu::always_inline]] inline Lanes every_lane(bool bit) { return Lanes{} - std::uint64_t{bit}; }

template <int kBy>
[[gnu::always_inline]] inline Lanes rotate_elements(Lanes word) {
#ifdef __clang__
  return __builtin_shufflevector(word, word, kBy, (kBy + 1) % 4, (kBy + 2) % 4, (kBy + 3) % 4);
#else
  return __builtin_shuffle(word, Lanes{0, 1, 2, 3} + kBy);
#endif
}

[[gnu::always_inline]] inline bool any(Lanes word) {
  word |= rotate_elements<2>(word);
  return (word[0] | word[1]) != 0;
}

[[gnu::always_inline]] inline int count(Lanes word) {
  __asm__("" : "+m"(word));  // through memory: extracting the elements takes twice the work
  return std::popcount(word[0]) + std::popcount(word[1]) + std::popcount(word[2]) +
         std::popcount(word[3]);
}

template <int kBits>
[[gnu::always_inline]] inline Lanes rotate_bits(Lanes word) {
  return word << kBits | word >> (64 - kBits);
}

/// Gives each lane the bit of the next lane along an axis, or with `kSign` < 0 of the one before.
template <int kAxis, int kSign>
[[gnu::always_inline]] inline Lanes from_lane(Lanes word) {
  constexpr std::uint64_t kLow = kLowBitOfEachByte;
  constexpr std::uint64_t kHigh = kLow << 7;
  if constexpr (kAxis == 0) {
    return kSign > 0 ? (word >> 1 & ~kHigh) | (word << 7 & kHigh)
                     : (word << 1 & ~kLow) | (word >> 7 & kLow);
  } else if constexpr (kAxis == 1) {
    return rotate_bits<(kSign > 0 ? 56 : 8)>(word);
  } else {
    return rotate_elements<(kSign > 0 ? 1 : 3)>(word);
  }
}

/// The lanes with one coordinate along an axis.
[[gnu::always_inline]] inline Lanes lane_layer(int axis, int coordinate) {
  if (axis == 0) return Lanes{} + (kLowBitOfEachByte << coordinate);
  if (axis == 1) return Lanes{} + (std::uint64_t{0xFF} << 8 * coordinate);
  Lanes layer{};
  layer[coordinate] = ~std::uint64_t{0};
  return layer;
}

/// A sum of bits in every lane.
struct BitSum {
  Lanes ones;
  Lanes twos;
};

[[gnu::always_inline]] inline BitSum add_bits(Lanes a, Lanes b, Lanes c) {
  const Lanes odd = a ^ b;
  return {odd ^ c, (a & b) | (odd & c)};
}

}  // namespace ielp
