#pragma once

#include <array>
#include <bit>
#include <cstdint>

#include "lib/lattice/site.hpp"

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

  /// The sites of the brick whose key is zero.
  static constexpr std::array<Site<D>, kSites> sites() {
    std::array<Site<D>, kSites> all{};
    Word within = 0;
    for (Site<D>& site : all) {
      site = Site<D>(within);
      within = (within - kLayout.within) & kLayout.within;  // the next subset of the mask
    }
    return all;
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
};

}  // namespace ielp
