#pragma once

#include <algorithm>

#include "lib/sampling/vector/window.hpp"

namespace ielp {

/// Near a brick's faces, a plaquette of the (U, V) plane reaches into the next brick, whose cells
/// are the brick's own in other lanes. Just those words are copied to the halo before it moves, and
/// the changed ones back afterwards. So the move itself has no special cases.
///
/// A sweep is a nested loop for each axis. Each looks after its own axis, for all the cells that
/// the loops inside it will visit.
template <int D, int U, int V, bool kBends>
class Halo {
 public:
  explicit Halo(const Window<D>& window) : brick_(window.brick()) {
    for (int axis = 0; axis < D; ++axis) lane_strides_[axis] = window.lane_stride(axis);
  }

  /// `first` is the first cell of this `layer` of `kAxis`.
  template <int kAxis>
  [[gnu::always_inline]] void fetch(Cell<D> first, int layer) const {
    if (layer == 0) {
      copy<kAxis, Use::read, -1, -1>(first);
    } else if (layer == brick_[kAxis] - 1) {
      copy<kAxis, Use::read, 1, 2>(first);
    } else if (layer == brick_[kAxis] - 2) {
      copy<kAxis, Use::read, 2, 2>(first);
    }
  }

  /// `first` is the first cell of the last layer.
  template <int kAxis>
  [[gnu::always_inline]] void put_back(Cell<D> first) const {
    copy<kAxis, Use::write, 1, 1>(first);
  }

 private:
  enum class Use : std::uint8_t { read, write };
  struct Entry {
    int plane = 0;
    Point offset{};
    constexpr bool operator==(const Entry&) const = default;
  };
  struct Entries {
    std::array<Entry, 32> list{};
    std::size_t size = 0;
  };

  /// The words that the move uses from `nearest` to `farthest` along `axis`. Offsets along the
  /// inner axes are dropped, because all their layers are copied.
  static constexpr Entries stencil(int axis, Use use, int nearest, int farthest) {
    Entries entries;
    const auto add = [&](int plane, int u, int v, int w = 0) {
      Entry entry = {plane};
      entry.offset[U] = u, entry.offset[V] = v, entry.offset[3 - U - V] = w;
      if (entry.offset[axis] < nearest || entry.offset[axis] > farthest) return;
      for (int inner = axis + 1; inner < D; ++inner) entry.offset[inner] = 0;
      const auto end = entries.list.begin() + entries.size;
      if (std::find(entries.list.begin(), end, entry) == end) entries.list[entries.size++] = entry;
    };
    for (const int u : {0, 1}) {
      add(U, 0, u);
      add(V, u, 0);
      for (const int v : {0, 1}) {
        add(Cell<D>::kOccupied, u, v);
        if (use == Use::write) continue;
        add(Cell<D>::kOccupied, 3 * u - 1, v);
        add(Cell<D>::kOccupied, u, 3 * v - 1);
        if (D > 2) add(Cell<D>::kOccupied, u, v, -1), add(Cell<D>::kOccupied, u, v, 1);
        if (kBends) add(U, 2 * u - 1, v), add(V, u, 2 * v - 1);
      }
    }
    return entries;
  }

  template <int kAxis, Use kUse, int kNearest, int kFarthest>
  static constexpr Entries kStencil = stencil(kAxis, kUse, kNearest, kFarthest);

  template <int kAxis, Use kUse, int kNearest, int kFarthest>
  [[gnu::always_inline]] void copy(Cell<D> first) const {
    constexpr std::size_t kSize = kStencil<kAxis, kUse, kNearest, kFarthest>.size;
    constexpr int kSign = kNearest > 0 ? 1 : -1;
    const int stride = lane_strides_[kAxis];
    for (int y = 0; y < (kAxis < 1 ? brick_[1] : 1); ++y) {
      for (int z = 0; z < (kAxis < 2 && D > 2 ? brick_[2] : 1); ++z) {
        const Cell<D> halo = first + Point{0, y, z};
        const Cell<D> home = halo.along(kAxis, -kSign * brick_[kAxis]);
#pragma GCC unroll 32
        for (std::size_t index = 0; index < kSize; ++index) {
          const auto [plane, offset] = kStencil<kAxis, kUse, kNearest, kFarthest>.list[index];
          if constexpr (kUse == Use::read) {
            (halo + offset)[plane] = from_lane<kSign>((home + offset)[plane], stride);
          } else {
            (home + offset)[plane] = from_lane<-kSign>((halo + offset)[plane], stride);
          }
        }
      }
    }
  }

  Point brick_;
  Point lane_strides_{};
};

}  // namespace ielp
