#include "lib/geometry/shape/writhe.hpp"

#include "lib/base/stats/estimate.hpp"
#include "lib/geometry/shape/sorted_sites.hpp"

namespace ielp {

// The writhe is the mean of the ring's linking numbers with its four copies that are pushed off by
// (+-1/2, +-1/2, 1/2). Each is the sum of the signs of the crossings, seen from above, at which the
// ring passes over the copy.
//
// A step along x and one along y cross in exactly one of the four pictures if each has an end in
// the same vertical column, and otherwise in none. The sign is that of upper x lower. So the four
// linking numbers add up to the sum of those cross products over the pairs of sites in each column,
// which a running sum from the bottom of the column gives without visiting the pairs.
double writhe(std::span<const Step> ring) {
  if (std::ranges::any_of(ring, [](Step step) { return axis_of(step) > 2; })) return kUnknown;
  std::int64_t linking = 0;
  Point below{};
  Point column{};
  for (const auto& [point, number] : sorted_sites(ring)) {
    if (point[0] != column[0] || point[1] != column[1]) below = {};
    column = point;
    Point tangent{};
    for (const Step step : {number > 0 ? ring[number - 1] : ring.back(), ring[number]}) {
      tangent[axis_of(step)] += sign_of(step);
    }
    linking += tangent[0] * below[1] - tangent[1] * below[0];
    below[0] += tangent[0];
    below[1] += tangent[1];
  }
  return static_cast<double>(linking) / 4;
}

}  // namespace ielp
