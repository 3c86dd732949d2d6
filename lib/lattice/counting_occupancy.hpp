#pragma once

#include <array>
#include <cstdint>

#include "lib/lattice/brick.hpp"
#include "lib/lattice/brick_table.hpp"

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
    const Footprint& footprint = kFootprints[Shape::place(site) / kCellBits];
    const auto times = static_cast<std::uint64_t>(change);
    bricks_[Shape::key(site)] += times * footprint.inside;
#pragma GCC unroll 3
    for (int axis = 0; axis < D; ++axis) {
      bricks_[Shape::key(site + footprint.way_out[axis])] += times * footprint.outside[axis];
    }
  }

  void prefetch(Site<D> site) const { bricks_.prefetch(Shape::key(site)); }
  void clear() { bricks_.clear(); }

 private:
  static constexpr unsigned kCellBits = 4;
  using Shape = Brick<D, kCellBits>;

  /// What one occupied site adds to its own brick, and to at most one other along each axis.
  struct alignas(64) Footprint {
    std::uint64_t inside = 0;
    std::array<Site<D>, D> way_out{};
    std::array<std::uint64_t, D> outside{};
  };

  static constexpr std::array<Footprint, Shape::kSites> kFootprints = [] {
    std::array<Footprint, Shape::kSites> table{};
    for (const Site<D> site : Shape::sites()) {
      Footprint& footprint = table[Shape::place(site) / kCellBits];
      footprint.inside = std::uint64_t{kOccupiedCell} << Shape::place(site);
      for (unsigned index = 0; index < 2 * D; ++index) {
        const auto step = static_cast<Step>(index);
        const std::uint64_t one_more = std::uint64_t{1} << Shape::place(site + step);
        if (Shape::key(site + step) == 0) {
          footprint.inside += one_more;
        } else {
          footprint.way_out[axis_of(step)] = Site<D>() + step;
          footprint.outside[axis_of(step)] = one_more;
        }
      }
    }
    return table;
  }();

  BrickTable<D> bricks_;
};

}  // namespace ielp
