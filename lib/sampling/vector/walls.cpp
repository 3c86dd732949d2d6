#include "lib/sampling/vector/walls.hpp"

namespace ielp {
namespace {

/// The empty planes along one axis. A ring is connected, so they are one run.
struct Gap {
  int first = 0;
  int size = 0;
};

std::array<Gap, 3> gaps_in(const Torus& torus) {
  std::array<std::array<Word, kLargestBrick[2]>, 3> layers{};
  torus.for_each_cell([&](const Triple& at, Address) {
    for (int axis = 0; axis < 3; ++axis) layers[axis][at[axis]].lanes |= torus.cell(at)[kOccupied];
  });

  std::array<Gap, 3> gaps;
  for (int axis = 0; axis < 3; ++axis) {
    const int brick = torus.brick()[axis];
    const auto is_empty = [&](int plane) {
      return !any(layers[axis][plane % brick].lanes & lane_layer(axis, plane / brick));
    };
    bool follows_empty = is_empty(torus.side(axis) - 1);
    for (int plane = 0; plane < torus.side(axis); ++plane) {
      const bool empty = is_empty(plane);
      if (empty && !follows_empty) gaps[axis].first = plane;
      gaps[axis].size += empty ? 1 : 0;
      follows_empty = empty;
    }
  }
  return gaps;
}

}  // namespace

void Walls::surround(const Torus& torus, const Triple& thickness) {
  thickness_ = thickness;
  pinned_ = false;
  give_way(torus);
}

void Walls::pin(const Torus& torus) {
  pinned_ = true;
  touched_ = {};
  const std::array<Gap, 3> gaps = gaps_in(torus);
  for (int axis = 0; axis < 3; ++axis) {
    add(torus, axis, gaps[axis].first - 1);
    add(torus, axis, gaps[axis].first + gaps[axis].size);
  }
}

bool Walls::give_way(const Torus& torus) {
  if (pinned_) return false;
  const std::array<Gap, 3> gaps = gaps_in(torus);
  for (int axis = 0; axis < 3; ++axis) {
    if (gaps[axis].size < thickness_[axis]) return false;
  }
  touched_ = {};
  for (int axis = 0; axis < 3; ++axis) {
    const int first = gaps[axis].first + (gaps[axis].size - thickness_[axis]) / 2;
    for (int plane = first; plane < first + thickness_[axis]; ++plane) add(torus, axis, plane);
  }
  return true;
}

void Walls::add(const Torus& torus, int axis, int plane) {
  const int brick = torus.brick()[axis];
  for (const int corner : {plane - 1, plane}) {
    const int wrapped = (corner + torus.side(axis)) % torus.side(axis);
    touched_[axis][wrapped % brick].lanes |= lane_layer(axis, wrapped / brick);
  }
}

}  // namespace ielp
