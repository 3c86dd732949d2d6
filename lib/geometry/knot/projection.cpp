#include "lib/geometry/knot/projection.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

/// Where a level bond touches a column. It may pass under others at its lower end along its axis,
/// and over others at its upper end.
struct BondEnd {
  std::tuple<int, int, int> column;  ///< x, y, and the axis of the bonds that are underneath
  int height = 0;
  bool over = false;
  int bond = 0;
};

/// Column by column, and upwards in each.
std::vector<BondEnd> bond_ends(std::span<const Step> ring) {
  const std::vector<Point> points = vertices(ring);
  std::vector<BondEnd> ends;
  ends.reserve(2 * ring.size());
  for (int bond = 0; bond < std::ssize(ring); ++bond) {
    const int axis = axis_of(ring[bond]);
    if (axis == 2) continue;
    Point end = points[bond];
    if (sign_of(ring[bond]) < 0) --end[axis];
    ends.push_back({{end[0], end[1], axis}, end[2], false, bond});
    ++end[axis];
    ends.push_back({{end[0], end[1], 1 - axis}, end[2], true, bond});
  }
  // Bonds that meet in a site do not cross, so there the upper one comes first.
  std::ranges::sort(ends, [](const BondEnd& a, const BondEnd& b) {
    return std::tie(a.column, a.height, b.over) < std::tie(b.column, b.height, a.over);
  });
  return ends;
}

/// Calls `visit` for each upper bond, with the bonds that it passes over, from the lowest up.
template <class Visitor>
void for_each_overpass(std::span<const BondEnd> ends, Visitor visit) {
  std::vector<int> below;
  for (std::size_t i = 0; i < ends.size(); ++i) {
    if (i > 0 && ends[i].column != ends[i - 1].column) below.clear();
    if (ends[i].over) {
      visit(ends[i].bond, below);
    } else {
      below.push_back(ends[i].bond);
    }
  }
}

}  // namespace

GaussCode project(std::span<const Step> ring) {
  // Along its axis, bond b has its underpasses from start[2b] on, and then its overpasses.
  const std::vector<BondEnd> ends = bond_ends(ring);
  std::vector<int> start(2 * ring.size() + 1);
  for_each_overpass(ends, [&](int upper, std::span<const int> below) {
    start[2 * upper + 2] = static_cast<int>(below.size());
    for (const int lower : below) ++start[2 * lower + 1];
  });
  std::partial_sum(start.begin(), start.end(), start.begin());

  GaussCode diagram(start.back());
  std::vector<int> next = start;
  int crossing = 0;
  for_each_overpass(ends, [&](int upper, std::span<const int> below) {
    for (const int lower : below) {
      const auto sign = static_cast<std::int8_t>(sign_of(ring[upper]) * sign_of(ring[lower]) *
                                                 (axis_of(ring[upper]) == 0 ? 1 : -1));
      diagram[next[2 * lower]++] = {crossing, false, sign};
      diagram[next[2 * upper + 1]++] = {crossing++, true, sign};
    }
  });
  for (std::size_t bond = 0; bond < ring.size(); ++bond) {
    if (sign_of(ring[bond]) > 0) continue;
    std::reverse(diagram.begin() + start[2 * bond], diagram.begin() + start[2 * bond + 2]);
  }
  return diagram;
}

std::int64_t count_projected_crossings(std::span<const Step> ring) {
  std::int64_t crossings = 0;
  for_each_overpass(bond_ends(ring),
                    [&](int, std::span<const int> below) { crossings += std::ssize(below); });
  return crossings;
}

Steps mirror_image(Steps ring) {
  for (Step& step : ring) step = axis_of(step) == 2 ? opposite(step) : step;
  return ring;
}

Steps turned(std::span<const Step> ring, int view) {
  Steps image;
  image.reserve(ring.size());
  for (const Step original : ring) {
    const int axis = (axis_of(original) + view) % 3;
    const Step step = step_along(axis, sign_of(original));
    image.push_back(step);
    if (view < 3 || axis == 1) continue;
    // (x, y, z) goes to (2x + z, y, 2z), and a rising bond takes its sidestep half way up.
    if (axis == 2) image.push_back(step_along(0, sign_of(step)));
    image.push_back(step);
  }
  return image;
}

}  // namespace ielp
