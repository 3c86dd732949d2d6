#pragma once

#include <array>
#include <cstdint>

#include "lib/lattice/site.hpp"

namespace ielp {

/// Cuts the lattice into bricks of 64 sites, one bit each: 8x8, 4x4x4 or 4x4x2x2.
template <int D>
struct Brick {
  using Word = typename Site<D>::Word;

  static constexpr int bits_along(int axis) { return 6 / D + (axis < 6 % D ? 1 : 0); }

  /// The coordinate bits that say where in its brick a site lies.
  static constexpr Word kWithin = [] {
    Word mask = 0;
    for (int axis = 0; axis < D; ++axis) {
      mask |= Word{(1U << bits_along(axis)) - 1} << axis * Site<D>::kFieldBits;
    }
    return mask;
  }();

  static constexpr Word key(Site<D> site) { return site.word() & ~kWithin; }

  /// From 0 to 63. One multiplication gathers the coordinates' low bits at the top of a word.
  static constexpr unsigned place(Site<D> site) {
    const Word within = site.word() & kWithin;
    if constexpr (D == 2) {
      return within * (1ULL << 58 | 1ULL << 40) >> 58;
    } else if constexpr (D == 3) {
      return within * (1ULL << 58 | 1ULL << 39 | 1ULL << 20) >> 58;
    } else {
      const auto folded = static_cast<std::uint64_t>(within | within >> 62);
      const auto low = static_cast<unsigned>(folded | folded >> 29);
      return low & 63U;
    }
  }

  static constexpr std::uint64_t bit(Site<D> site) { return std::uint64_t{1} << place(site); }
};

/// Where the neighbours of one place in a brick lie. At most one per axis is in another brick.
template <int D>
struct alignas(64) Neighbourhood {
  std::uint64_t inside = 0;
  std::array<Site<D>, D> way_out{};        ///< zero where both neighbours are inside
  std::array<std::uint64_t, D> outside{};  ///< the neighbour's bit in that other brick
};

template <int D>
inline constexpr std::array<Neighbourhood<D>, 64> kNeighbourhoods = [] {
  using Word = typename Site<D>::Word;
  std::array<Neighbourhood<D>, 64> table{};
  Word within = 0;
  for (int count = 0; count < 64; ++count) {
    const Site<D> site(within);
    Neighbourhood<D>& entry = table[Brick<D>::place(site)];
    for (unsigned index = 0; index < 2 * D; ++index) {
      const auto step = static_cast<Step>(index);
      if (Brick<D>::key(site + step) == 0) {
        entry.inside |= Brick<D>::bit(site + step);
      } else {
        entry.way_out[axis_of(step)] = Site<D>() + step;
        entry.outside[axis_of(step)] = Brick<D>::bit(site + step);
      }
    }
    within = (within - Brick<D>::kWithin) & Brick<D>::kWithin;  // the next subset of the mask
  }
  return table;
}();

}  // namespace ielp
