#pragma once

#include <bit>
#include <cstdint>

#include "lib/lattice/brick.hpp"
#include "lib/lattice/brick_table.hpp"

namespace ielp {

/// The set of occupied sites, as hashed bricks with one bit per site.
template <int D>
class Occupancy {
 public:
  explicit Occupancy(int max_sites) : bricks_(max_sites) {}

  unsigned bit(Site<D> site) { return bricks_[Shape::key(site)] >> Shape::place(site) & 1; }
  bool contains(Site<D> site) { return bit(site) != 0; }

  /// How many of the site's 2 D neighbours are occupied.
  int neighbours(Site<D> site) {
    const auto& around = Shape::surroundings(site);
    int count = std::popcount(bricks_[Shape::key(site)] & around.inside);
#pragma GCC unroll 4
    for (int axis = 0; axis < D; ++axis) {
      const std::uint64_t brick = bricks_[Shape::key(site + around.way_out[axis])];
      count += (brick & around.outside[axis]) != 0 ? 1 : 0;
    }
    return count;
  }

  /// Occupies a free site (`change` = 1), frees an occupied one (-1), or does nothing (0).
  void update(Site<D> site, int change) {
    bricks_[Shape::key(site)] ^= static_cast<std::uint64_t>(change & 1) << Shape::place(site);
  }

  [[gnu::always_inline]] void prefetch(Site<D> site) const { bricks_.prefetch(Shape::key(site)); }
  void clear() { bricks_.clear(); }

 private:
  using Shape = Brick<D, 1>;

  BrickTable<D> bricks_;
};

}  // namespace ielp
