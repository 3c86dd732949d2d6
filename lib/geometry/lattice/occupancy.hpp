#pragma once

#include <bit>
#include <cstdint>

#include "lib/geometry/lattice/brick.hpp"
#include "lib/geometry/lattice/brick_table.hpp"

namespace ielp {

/// The set of occupied sites, as hashed bricks with one bit per site.
template <int D>
class Occupancy {
 public:
  explicit Occupancy(int max_sites) : bricks_(max_sites) {}

  bool contains(Site<D> site) { return (bricks_[Shape::key(site)] >> Shape::place(site) & 1) != 0; }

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

  /// Occupies a free site or frees an occupied one.
  void update(Site<D> site, int /*change*/) {
    bricks_[Shape::key(site)] ^= std::uint64_t{1} << Shape::place(site);
  }

  /// Updates both sites if exactly `occupied` of them are, and says whether. Takes no branch on it.
  bool update_both_if(Site<D> a, Site<D> b, std::uint64_t occupied) {
    const auto [brick_a, brick_b] = bricks_.both(Shape::key(a), Shape::key(b));
    const unsigned place_a = Shape::place(a);
    const unsigned place_b = Shape::place(b);
    const bool matches = (*brick_a >> place_a & 1) + (*brick_b >> place_b & 1) == occupied;
    *brick_a ^= std::uint64_t{matches} << place_a;
    *brick_b ^= std::uint64_t{matches} << place_b;
    return matches;
  }

  [[gnu::always_inline]] void prefetch(Site<D> site) const { bricks_.prefetch(Shape::key(site)); }
  void clear() { bricks_.clear(); }

 private:
  using Shape = Brick<D, 1>;

  BrickTable<D> bricks_;
};

}  // namespace ielp
