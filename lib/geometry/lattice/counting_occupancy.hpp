#pragma once

#include <cstdint>

#include "lib/geometry/lattice/brick.hpp"
#include "lib/geometry/lattice/brick_table.hpp"

namespace ielp {

/// In a cell, the bit that says its site is occupied. The bits below count occupied neighbours.
inline constexpr unsigned kOccupiedCell = 8;

/// The set of occupied sites, with the number of occupied neighbours of every site. An attempt
/// reads its change of energy from two cells, and only the accepted ones pay to keep them current.
template <int D>
class CountingOccupancy {
  static_assert(2 * D < kOccupiedCell);

 public:
  explicit CountingOccupancy(int max_sites) : bricks_(max_sites) {}

  unsigned cell(Site<D> site) { return bricks_[Shape::key(site)] >> Shape::place(site) & 15U; }
  bool contains(Site<D> site) { return cell(site) >= kOccupiedCell; }
  int neighbours(Site<D> site) { return static_cast<int>(cell(site) % kOccupiedCell); }

  /// Occupies a free site (`change` = 1) or frees an occupied one (-1).
  void update(Site<D> site, int change) {
    const auto& around = Shape::surroundings(site);
    const auto times = static_cast<std::uint64_t>(change);
    const std::uint64_t occupied = std::uint64_t{kOccupiedCell} << Shape::place(site);
    bricks_[Shape::key(site)] += times * (occupied | around.inside);
#pragma GCC unroll 3
    for (int axis = 0; axis < D; ++axis) {
      bricks_[Shape::key(site + around.way_out[axis])] += times * around.outside[axis];
    }
  }

  [[gnu::always_inline]] void prefetch(Site<D> site) const { bricks_.prefetch(Shape::key(site)); }
  void clear() { bricks_.clear(); }

 private:
  using Shape = Brick<D, 4>;

  BrickTable<D> bricks_;
};

}  // namespace ielp
