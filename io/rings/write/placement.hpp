#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {

/// The ring's vertices, moved so that the middle of their bounding box is at the origin, to
/// within half a step.
inline std::vector<Point> centred_vertices(std::span<const Step> ring) {
  std::vector<Point> points = vertices(ring);
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    const auto [low, high] =
        std::ranges::minmax(points, {}, [&](const Point& point) { return point[axis]; });
    for (Point& point : points) point[axis] -= low[axis] + (high[axis] - low[axis]) / 2;
  }
  return points;
}

}  // namespace ielp
