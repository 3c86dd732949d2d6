#include "io/rings/placed_ring.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "lib/base/error.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

struct Revisit {
  std::size_t earlier = 0;
  std::size_t later = 0;
};

std::optional<Revisit> first_revisit(std::span<const Point> points) {
  std::vector<std::size_t> order(points.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](std::size_t i) { return points[i]; });
  std::optional<Revisit> first;
  for (std::size_t i = 1; i < order.size(); ++i) {
    if (points[order[i]] != points[order[i - 1]]) continue;
    if (!first || order[i] < first->later) first = Revisit{order[i - 1], order[i]};
  }
  return first;
}

}  // namespace

PlacedRing checked_ring(Steps steps, const std::string& name, const Locator& locate) {
  if (const std::optional<Revisit> revisit = first_revisit(vertices(steps))) {
    refuse("{}, {}: the ring crosses itself: it has already visited this site at {}", name,
           locate(revisit->later), locate(revisit->earlier));
  }
  if (steps.size() < kShortestRing) {
    refuse("{}, {}: a ring needs at least {} steps, and this one has {}", name, locate(0),
           kShortestRing, steps.size());
  }
  Point end{};
  for (const Step step : steps) end[axis_of(step)] += sign_of(step);
  if (end != Point{}) {
    refuse("{}, {}: the ring is open: its last step does not lead back to its first site", name,
           locate(steps.size()));
  }
  return {std::move(steps), name + ", " + locate(0)};
}

}  // namespace ielp
