#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <memory>
#include <vector>

#include "lib/geometry/ring/polygon.hpp"
#include "lib/sampling/vector/lanes.hpp"

namespace ielp {

/// Plaquettes in neighbouring lanes must not touch.
inline constexpr int kSmallestBrick = 3;
constexpr int largest_brick(int dimension) { return dimension == 2 ? 112 : 36; }

constexpr int orientations(int dimension) { return dimension * (dimension - 1) / 2; }

/// A block of sites, cut into equal bricks, one to a lane.
struct WindowShape {
  Point brick{};  ///< sites along each axis
  Point lanes{};  ///< bricks along each axis, kLanes at most in all

  int side(int axis) const { return brick[axis] * lanes[axis]; }
  int cell_count() const { return brick[0] * brick[1] * std::max(1, brick[2]); }
  bool operator==(const WindowShape&) const = default;
};

/// A cell is the same site of every brick. It has a word in each plane of bits: for each axis the
/// site's bond up that axis, then whether it is occupied, and for each orientation whether the
/// plaquette that starts there may move.
///
/// Around a brick's cells lies a halo, one deep below and two above, where a sweep puts the
/// neighbouring bricks' cells while it needs them. The strides suit the largest brick, so that they
/// are constants in the hot loop.
template <int D>
class Cell {
 public:
  static constexpr int kOccupied = D;
  static constexpr int may_move(int u, int v) { return D + u + v; }
  static constexpr int kPlanes = D + 1 + orientations(D);
  static constexpr int kHalo = 3;
  static constexpr std::ptrdiff_t kRow = largest_brick(D) + kHalo;

  static constexpr std::ptrdiff_t stride(int axis) {
    return axis == D - 1 ? 1 : axis == D - 2 ? kPlanes * kRow + 1 : kRow * stride(axis + 1);
  }
  static constexpr std::ptrdiff_t distance(const Point& by) {
    return by[0] * stride(0) + by[1] * stride(1) + (D > 2 ? by[2] : 0);
  }

  explicit Cell(Word* first_plane) : words_(first_plane) {}
  Lanes& operator[](int plane) const { return words_[plane * kRow].lanes; }
  Cell operator+(const Point& by) const { return Cell(words_ + distance(by)); }
  Cell along(int axis, int by) const { return Cell(words_ + by * stride(axis)); }

 private:
  Word* words_;
};

/// A site of the window: kLanes times the number of its cell, plus its lane.
using Address = std::uint32_t;

/// The part of the lattice in which the vector moves work, as planes of bits. They change only the
/// sites of its *interior*, a block that leaves at least one plane free on every side.
template <int D>
class Window {
 public:
  static constexpr int kOccupied = D;

  Window();
  static std::size_t bytes_for(const WindowShape& shape);
  /// Empties it. The interior runs from `low` to `high`.
  void reset(const WindowShape& shape, const Bounds& interior);

  const Point& brick() const { return shape_.brick; }
  const Bounds& interior() const { return interior_; }
  int site_count() const { return static_cast<int>(slots_.size()) * kLanes; }
  /// From one brick to the next.
  int lane_stride(int axis) const { return lane_strides_[axis]; }
  /// The lanes in which a cell's plaquette along the axes `u` and `v` lies in the interior.
  [[gnu::always_inline]] Lanes inside(const Point& at, int u, int v) const {
    Lanes all = every_lane(true);
    for (int axis = 0; axis < D; ++axis) {
      all &= inside_[axis][at[axis]][axis == u || axis == v ? 1 : 0].lanes;
    }
    return all;
  }
  /// The lanes in which this layer of cells has an odd coordinate.
  [[gnu::always_inline]] Lanes odd(int axis, int layer) const {
    return every_lane(layer % 2 == 1) ^ odd_bricks_[axis].lanes;
  }

  Cell<D> cell(const Point& at) const { return Cell<D>(words_.get() + slot(at)); }
  /// One plane of the sites that lie a step along `kAxis` from those of a cell.
  template <int kAxis, int kSign>
  [[gnu::always_inline]] Lanes beside(const Point& at, int plane) const {
    const int layer = at[kAxis] + kSign;
    if (layer >= 0 && layer < brick()[kAxis]) return cell(at).along(kAxis, kSign)[plane];
    return from_lane<kSign>(cell(at).along(kAxis, kSign * (1 - brick()[kAxis]))[plane],
                            lane_strides_[kAxis]);
  }
  /// Calls `visit(at, address of its first lane)` for the cells in the order of their numbers.
  template <class Visit>
  [[gnu::always_inline]] void for_each_cell(Visit visit) const {
    const Point sides = brick();
    Address first = 0;
    for (int x = 0; x < sides[0]; ++x) {
      for (int y = 0; y < sides[1]; ++y) {
        for (int z = 0; z < (D > 2 ? sides[2] : 1); ++z, first += kLanes) {
          visit(Point{x, y, z}, first);
        }
      }
    }
  }

  Address address(const Point& site) const {
    Address sum = 0;
    for (int axis = 0; axis < D; ++axis) sum += addresses_[axis][site[axis]];
    return sum;
  }
  /// `step` is numbered as a `Step` is, and must not leave the window.
  Address neighbour(Address site, unsigned step) const {
    return site + hops_[site / kLanes * kHopsPerCell + step];
  }
  bool has(int plane, Address site) const { return (byte(plane, site) >> site % 8 & 1) != 0; }
  void toggle(int plane, Address site) { byte(plane, site) ^= 1U << site % 8; }

  /// Stops the plaquettes that touch a site of the interior, or lets them move again.
  void set_pins_around(const Point& site, bool pinned);

 private:
  static_assert(std::endian::native == std::endian::little);
  static constexpr int kHopsPerCell = D == 2 ? 4 : 8;

  static std::ptrdiff_t slot(const Point& at) {
    return Cell<D>::distance({at[0] + 1, at[1] + 1, at[2] + 1});
  }
  unsigned char& byte(int plane, Address site) const {
    Lanes& word = Cell<D>(&words_[slots_[site / kLanes]])[plane];
    return reinterpret_cast<unsigned char*>(&word)[site % kLanes / 8];
  }
  void lay_out(const WindowShape& shape);

  WindowShape shape_;
  Bounds interior_;
  Point lane_strides_{};
  std::unique_ptr<Word[]> words_;     ///< those between the cells are never touched
  std::vector<std::uint32_t> slots_;  ///< in `words_`, by the cell's number
  std::vector<Address> hops_;
  std::array<std::vector<Address>, D> addresses_;  ///< each coordinate's part of an address
  std::array<std::vector<Word>, D> lanes_below_;   ///< those whose number is less than the index
  std::array<Word, D> odd_bricks_{};
  /// For each layer of cells: the lanes in which it is in the interior, and the next one too.
  std::array<std::array<std::array<Word, 2>, largest_brick(D)>, D> inside_{};
};

}  // namespace ielp
