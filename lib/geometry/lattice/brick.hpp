#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "lib/geometry/space/site.hpp"

namespace ielp {

/// Cuts the lattice into bricks that fill a 64-bit word at `kCellBits` per site. At one bit they
/// are 8x8, 4x4x4 or 4x4x2x2 sites, and at four bits 4x4 or 4x2x2.
template <int D, unsigned kCellBits>
class Brick {
 public:
  using Word = typename Site<D>::Word;

  static constexpr int kSites = 64 / kCellBits;

  /// The same for all sites of a brick, and for no others.
  static constexpr Word key(Site<D> site) { return site.word() & ~kLayout.within; }

  /// The lowest bit of the site's cell in its brick.
  static constexpr unsigned place(Site<D> site) {
    const Word within = site.word() & kLayout.within;
    std::uint64_t gathered = static_cast<std::uint64_t>(within) * kLayout.gather[0];
    if constexpr (D == 4) gathered += static_cast<std::uint64_t>(within >> 64) * kLayout.gather[1];
    return gathered >> 58;
  }

  /// Where a site's neighbours are, as the lowest bit of each one's cell. At most one per axis is
  /// in another brick.
  struct alignas(64) Surroundings {
    std::uint64_t inside = 0;
    std::array<Site<D>, D> way_out{};  ///< zero where both neighbours are inside
    std::array<std::uint64_t, D> outside{};
  };

  static const Surroundings& surroundings(Site<D> site) {
    return kSurroundings[place(site) / kCellBits];
  }

 private:
  struct Layout {
    Word within = 0;                        ///< the low bits of each coordinate
    std::array<std::uint64_t, 2> gather{};  ///< multipliers that line them up at the top of a word
  };

  static constexpr Layout kLayout = [] {
    constexpr int kPlaceBits = std::countr_zero(unsigned{kSites});
    Layout layout;
    int target = 64 - kPlaceBits;
    for (int axis = 0; axis < D; ++axis) {
      const int bits = kPlaceBits / D + (axis < kPlaceBits % D ? 1 : 0);
      const int source = axis * Site<D>::kFieldBits;
      layout.within |= Word{(1U << bits) - 1} << source;
      layout.gather[source / 64] |= std::uint64_t{1} << (target - source % 64);
      target += bits;
    }
    return layout;
  }();

  static constexpr std::array<Surroundings, kSites> kSurroundings = [] {
    std::array<Surroundings, kSites> table{};
    Word within = 0;
    for (int count = 0; count < kSites; ++count) {
      const Site<D> site(within);
      Surroundings& around = table[place(site) / kCellBits];
      for (unsigned index = 0; index < 2 * D; ++index) {
        const auto step = static_cast<Step>(index);
        const std::uint64_t cell = std::uint64_t{1} << place(site + step);
        if (key(site + step) == 0) {
          around.inside |= cell;
        } else {
          around.way_out[axis_of(step)] = Site<D>() + step;
          around.outside[axis_of(step)] = cell;
        }
      }
      within = (within - kLayout.within) & kLayout.within;  // the next subset of the mask
    }
    return table;
  }();
};

}  // namespace ielp
