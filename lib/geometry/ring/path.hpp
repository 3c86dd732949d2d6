#pragma once

#include <array>
#include <cstdint>
#include <cstring>
#include <span>

#include "lib/geometry/space/site.hpp"

// The two loops over a stretch of steps that the non-local moves spend their time in.
namespace ielp {

/// A sum of steps: the coordinates as the signed digits of one number, which never wraps.
template <int D>
using Displacement = typename Site<D>::Word;

template <int D>
inline constexpr std::array<Displacement<D>, 2 * D> kDisplacements = [] {
  std::array<Displacement<D>, 2 * D> table{};
  for (int axis = 0; axis < D; ++axis) {
    table[2 * axis] = Displacement<D>{1} << axis * Site<D>::kFieldBits;
    table[2 * axis + 1] = -table[2 * axis];
  }
  return table;
}();

/// Indexed by the two bytes of a pair of steps, in either order.
template <int D>
inline constexpr auto kPairDisplacements = [] {
  std::array<Displacement<D>, 256 * 2 * D> table{};
  for (int first = 0; first < 2 * D; ++first) {
    for (int second = 0; second < 2 * D; ++second) {
      table[256 * first + second] = kDisplacements<D>[first] + kDisplacements<D>[second];
    }
  }
  return table;
}();

/// The index of the step that starts at `target` from the path's start, or `steps.size()` if
/// none does. The lattice is bipartite, so the caller knows whether that index `is_odd`.
template <int D>
std::size_t find_site(std::span<const Step> steps, Displacement<D> target, bool is_odd) {
  std::size_t index = is_odd ? 1 : 0;
  if (is_odd) target -= kDisplacements<D>[index_of(steps[0])];
  const std::size_t size = steps.size();
#pragma GCC unroll 4
  for (; index + 2 < size; index += 2) {
    if (target == 0) return index;
    std::uint16_t pair = 0;
    std::memcpy(&pair, &steps[index], sizeof pair);
    target -= kPairDisplacements<D>[pair];
  }
  return target == 0 ? index : size;
}

enum class Signs : std::uint8_t { kept, opposite };

/// Puts the steps in reverse order, eight from each end at a time.
inline void reverse_steps(std::span<Step> steps, Signs signs) {
  const std::uint64_t sign_bits = signs == Signs::opposite ? 0x0101010101010101 : 0;
  Step* front = steps.data();
  Step* back = front + steps.size();
  for (; back - front >= 8; front += 8, back -= 8) {
    std::uint64_t first = 0;
    std::uint64_t last = 0;
    std::memcpy(&first, front, 8);
    std::memcpy(&last, back - 8, 8);
    first = __builtin_bswap64(first) ^ sign_bits;
    last = __builtin_bswap64(last) ^ sign_bits;
    std::memcpy(front, &last, 8);
    std::memcpy(back - 8, &first, 8);
  }
  for (; front < back; ++front, --back) {
    const auto first = static_cast<Step>(index_of(*front) ^ (sign_bits & 1));
    *front = static_cast<Step>(index_of(back[-1]) ^ (sign_bits & 1));
    back[-1] = first;
  }
}

}  // namespace ielp
