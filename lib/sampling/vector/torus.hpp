#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "lib/sampling/vector/lanes.hpp"

namespace ielp {

/// Plaquettes in neighbouring lanes must not touch.
inline constexpr int kSmallestBrick = 3;
inline constexpr Triple kLargestBrick = {24, 24, 48};

/// Planes 0 to 2 hold each site's bond towards +x, +y and +z. This one says if it is occupied.
inline constexpr int kOccupied = 3;

/// A cell is the same site of every brick, with a word in each plane. Around a brick's cells lies a
/// halo, one deep below and two above, where a sweep puts the neighbouring bricks' cells while it
/// needs them. The strides suit the largest brick, so that they are constants in the hot loop.
class Cell {
 public:
  static constexpr int kHalo = 3;
  static constexpr std::ptrdiff_t kPlaneStride = kLargestBrick[2] + kHalo;
  static constexpr std::ptrdiff_t kYStride = 4 * kPlaneStride + 1;
  static constexpr std::ptrdiff_t kXStride = (kLargestBrick[1] + kHalo) * kYStride;

  explicit Cell(Word* first_plane) : words_(first_plane) {}

  Lanes& operator[](int plane) const { return words_[plane * kPlaneStride].lanes; }
  Cell operator+(const Triple& by) const { return Cell(words_ + distance(by)); }

  static constexpr std::ptrdiff_t distance(const Triple& by) {
    return by[0] * kXStride + by[1] * kYStride + by[2];
  }

 private:
  Word* words_;
};

/// A site of the torus: 256 times the number of its cell, plus its lane as 32 x + 8 z + y.
using Address = std::uint32_t;

/// A periodic box of bit planes, cut into equal bricks, one to a lane.
class Torus {
 public:
  Torus();

  /// What the torus held is lost.
  void reshape(const Triple& brick);

  static std::size_t bytes_for(const Triple& brick);

  const Triple& brick() const { return brick_; }
  int side(int axis) const { return brick_[axis] * kLaneGrid[axis]; }
  int cell_count() const { return static_cast<int>(slots_.size()); }
  int site_count() const { return cell_count() * kLanes; }

  Cell cell(const Triple& at) const { return Cell(words_.get() + slot(at)); }

  /// One plane of the sites that lie a step along `kAxis` from those of a cell.
  template <int kAxis, int kSign>
  [[gnu::always_inline]] Lanes beside(Triple at, int plane) const {
    at[kAxis] += kSign;
    if (at[kAxis] >= 0 && at[kAxis] < brick_[kAxis]) return cell(at)[plane];
    at[kAxis] -= kSign * brick_[kAxis];
    return from_lane<kAxis, kSign>(cell(at)[plane]);
  }

  /// Calls `visit(at, address of its first lane)` for the cells in the order of their numbers.
  template <class Visit>
  void for_each_cell(Visit visit) const {
    Address first = 0;
    for (int x = 0; x < brick_[0]; ++x) {
      for (int y = 0; y < brick_[1]; ++y) {
        for (int z = 0; z < brick_[2]; ++z, first += kLanes) visit(Triple{x, y, z}, first);
      }
    }
  }

  /// The lane of bit `bit` in element `element` of a word, as an address has it.
  static constexpr Address lane_of(int element, int bit) {
    return 32 * (bit % 8) + 8 * element + bit / 8;
  }

  /// `step` is numbered as a `Step` is.
  Address neighbour(Address site, unsigned step) const {
    const Hop& hop = hops_[site / kLanes * kHopsPerCell + step];
    return ((site & ~kLaneTops) + hop.add) ^ (site & kLaneTops) ^ hop.toggle;
  }

  void toggle(int plane, Address site) {
    auto* bytes = reinterpret_cast<unsigned char*>(&Cell(&words_[slots_[site / kLanes]])[plane]);
    bytes[site % 32] ^= 1U << site / 32 % 8;
  }

  void clear();

 private:
  static_assert(std::endian::native == std::endian::little);

  /// A step as an addition in which each of the lane's coordinates wraps by itself. Their top bits
  /// are added without carry.
  struct Hop {
    Address add = 0;
    Address toggle = 0;
  };
  static constexpr Address kLaneTops = 0b100'10'100;
  static constexpr int kHopsPerCell = 8;

  static std::ptrdiff_t slot(const Triple& at) {
    return Cell::distance({at[0] + 1, at[1] + 1, at[2] + 1});
  }
  Hop hop_from(const Triple& at, unsigned step) const;

  Triple brick_{};
  std::unique_ptr<Word[]> words_;     ///< those between the cells are never touched
  std::vector<std::uint32_t> slots_;  ///< in `words_`, by the cell's number
  std::vector<Hop> hops_;
};

}  // namespace ielp
