#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp::testing {

/// A ring through every site of a box. The product of its last two sides must be even.
inline Steps filled_box(const Point& sides) {
  Steps spine;
  for (int z = 0; z < sides[2]; ++z) {
    spine.insert(spine.end(), sides[1] - 1, step_along(1, z % 2 == 0 ? 1 : -1));
    if (z + 1 < sides[2]) spine.push_back(step_along(2, 1));
  }
  // A comb: its teeth run along x, and it returns along the spine at x = 0.
  Steps ring = {step_along(0, 1)};
  for (std::size_t row = 0; row <= spine.size(); ++row) {
    ring.insert(ring.end(), sides[0] - 2, step_along(0, row % 2 == 0 ? 1 : -1));
    ring.push_back(row < spine.size() ? spine[row] : step_along(0, -1));
  }
  for (std::size_t row = spine.size(); row-- > 0;) ring.push_back(opposite(spine[row]));
  return ring;
}

/// In the ring's order, with the least site at the origin.
inline std::vector<Point> anchored_sites(std::span<const Step> ring) {
  std::vector<Point> sites = vertices(ring);
  const Point least = std::ranges::min(sites);
  for (Point& site : sites) {
    for (int axis = 0; axis < 3; ++axis) site[axis] -= least[axis];
  }
  return sites;
}

/// The same for all rings that differ only in their first site and their direction.
inline std::vector<Point> shape_of(std::span<const Step> ring) {
  std::vector<Point> sites = anchored_sites(ring);
  std::rotate(sites.begin(), std::ranges::min_element(sites), sites.end());
  if (sites.back() < sites[1]) std::reverse(sites.begin() + 1, sites.end());
  return sites;
}

}  // namespace ielp::testing
