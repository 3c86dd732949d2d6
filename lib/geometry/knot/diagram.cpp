#include "lib/geometry/knot/diagram.hpp"

#include <algorithm>
#include <numeric>

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

/// The ring's vertices, column by column and upwards in each.
class Columns {
 public:
  explicit Columns(std::span<const Step> ring)
      : points_(vertices(ring)), order_(ring.size()), place_(ring.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::sort(order_, [&](int a, int b) { return points_[a] < points_[b]; });
    for (int place = 0; place < std::ssize(order_); ++place) place_[order_[place]] = place;
  }

  std::span<const int> above(int vertex) const {
    const auto first = order_.begin() + place_[vertex] + 1;
    return {first, std::find_if(first, order_.end(), [&](int other) {
              return points_[other][0] != points_[vertex][0] ||
                     points_[other][1] != points_[vertex][1];
            })};
  }

 private:
  std::vector<Point> points_;
  std::vector<int> order_;
  std::vector<int> place_;
};

/// The crossings at which `bond` is underneath, with a vertex standing in for each bridge.
Underpass pass_under(std::span<const Step> ring, const Columns& columns, int bond) {
  const Step step = ring[bond];
  if (axis_of(step) == 2) return {};
  const auto length = static_cast<int>(ring.size());
  const int low_end = sign_of(step) > 0 ? bond : (bond + 1) % length;
  const Step across = step_along(1 - axis_of(step), -1);
  const int sign = axis_of(step) == 0 ? sign_of(step) : -sign_of(step);

  Underpass crossings;
  for (const int vertex : columns.above(low_end)) {
    if (ring[vertex] == across) crossings.push_back({vertex, sign});
    if (ring[(vertex + length - 1) % length] == opposite(across)) {
      crossings.push_back({vertex, -sign});
    }
  }
  if (sign_of(step) < 0) std::ranges::reverse(crossings);
  return crossings;
}

}  // namespace

Diagram project(std::span<const Step> ring) {
  const Columns columns(ring);
  Diagram diagram;
  std::vector<int> bridge_of(ring.size());
  for (int bond = 0; bond < std::ssize(ring); ++bond) {
    bridge_of[bond] = static_cast<int>(diagram.size());
    Underpass crossings = pass_under(ring, columns, bond);
    if (!crossings.empty()) diagram.push_back(std::move(crossings));
  }
  for (Underpass& crossings : diagram) {
    for (Crossing& crossing : crossings) {
      crossing.over = bridge_of[crossing.over] % static_cast<int>(diagram.size());
    }
  }
  return diagram;
}

}  // namespace ielp
