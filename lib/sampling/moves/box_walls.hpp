#pragma once

#include <span>

#include "lib/base/random/generator.hpp"
#include "lib/geometry/space/site.hpp"
#include "lib/model/box.hpp"

namespace ielp {

/// The first of the box's planes along an axis, from the ring's first site, for a uniformly drawn
/// place of the ring.
inline int draw_first_plane(const Box& box, const Bounds& ring, int axis, Generator& random) {
  return ring.low[axis] - random.below(box.planes[axis] - ring.spans()[axis] + 1);
}

/// The box, put round a ring that the lattice holds.
///
/// A ring weighs as much as all its places together. So drawing one uniformly is a Gibbs step,
/// after which the walls need only refuse moves, and no place has to be stored.
template <int D>
class BoxWalls {
 public:
  /// For a ring that fits, and starts at `first`. An open box draws nothing.
  void place(const Box& box, Site<D> first, std::span<const Step> ring, Generator& random) {
    *this = {};
    if (box.is_open()) return;
    const Bounds bounds = bounds_of(ring);
    Word shift = 0;
    for (int axis = 0; axis < D; ++axis) {
      if (box.planes[axis] == 0) continue;
      const int wall = first.coordinate(axis) + draw_first_plane(box, bounds, axis, random);
      const int field = axis * Site<D>::kFieldBits;
      shift |= static_cast<Word>(-wall & (kCoordinatePeriod - 1)) << field;
      headroom_ |= static_cast<Word>(kCoordinatePeriod - box.planes[axis]) << field;
      carries_ |= Word{kCoordinatePeriod} << field;
    }
    to_box_ = Site<D>(shift);
  }

  /// Counted from the box's first planes, a coordinate outside it carries into the spare bit.
  bool exclude(Site<D> site) const {
    return (((site + to_box_).word() + headroom_) & carries_) != 0;
  }
  /// Whether they exclude the site after any step of a path.
  bool exclude(Site<D> site, std::span<const Step> path) const {
    if (carries_ == 0) return false;
    return std::ranges::any_of(path, [&](Step step) { return exclude(site += step); });
  }

 private:
  using Word = typename Site<D>::Word;

  Site<D> to_box_;
  Word headroom_ = 0;
  Word carries_ = 0;
};

}  // namespace ielp
