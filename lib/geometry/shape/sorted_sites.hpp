#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {

struct NumberedSite {
  Point point{};
  int number = 0;  ///< of the step that leaves it
};

/// Ordered by x, then y, z and w. A translation keeps that order.
inline std::vector<NumberedSite> sorted_sites(std::span<const Step> ring) {
  std::vector<NumberedSite> sites;
  sites.reserve(ring.size());
  for (const Point& point : vertices(ring))
    sites.push_back({point, static_cast<int>(sites.size())});
  // A merge sort, as the long runs of a ring's path are a bad case for quicksort.
  std::ranges::stable_sort(sites, {}, &NumberedSite::point);
  return sites;
}

}  // namespace ielp
