#pragma once

#include "lib/sampling/vector/torus.hpp"

namespace ielp {

/// A ring fits the torus if each axis has a wall: an empty plane, which keeps the ring from its own
/// images. Only a step that enters a wall can end that, so remembering one wall per axis makes the
/// check one AND. Which wall is remembered changes no outcome.
class Walls {
 public:
  /// For a ring that fits. A wall is `thickness` planes: more than one only narrows what fits.
  void surround(const Torus& torus, const Triple& thickness);

  /// The same, but the walls are the ring's own outermost planes, and they never give way. So the
  /// ring's bounding box cannot change.
  void pin(const Torus& torus);

  /// After a step has touched a wall: moves each to the middle of its gap. If one is pinned or has
  /// no room, it returns false and moves none.
  bool give_way(const Torus& torus);

  /// The lanes in which a plaquette from this layer of cells to the next has a corner in a wall.
  const Lanes& touched_from(int axis, int layer) const { return touched_[axis][layer].lanes; }

 private:
  void add(const Torus& torus, int axis, int plane);

  std::array<std::array<Word, kLargestBrick[2]>, 3> touched_{};
  Triple thickness_{};
  bool pinned_ = false;
};

}  // namespace ielp
