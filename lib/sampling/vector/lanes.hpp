#pragma once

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

/// Lane 64 e + b is bit b of element e.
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

/// Gives each lane the bit of the lane `by` further on, or with `kSign` < 0 further back. The lanes
/// form a circle, and `by` is from 1 to 63.
template <int kSign>
[[gnu::always_inline]] inline Lanes from_lane(Lanes word, int by) {
  if constexpr (kSign > 0) return word >> by | rotate_elements<1>(word) << (64 - by);
  return word << by | rotate_elements<3>(word) >> (64 - by);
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
