#include "io/rings/placed_ring.hpp"

#include <bit>
#include <cstdint>
#include <optional>

#include "io/rings/limits.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

struct Revisit {
  std::size_t earlier = 0;
  std::size_t later = 0;
};

std::uint64_t hash_of(const Point& point) {
  std::uint64_t hash = 0;
  for (const int coordinate : point) {
    hash = (hash ^ (hash >> 29) ^ static_cast<std::uint32_t>(coordinate)) * 0x9E3779B97F4A7C15;
  }
  return hash >> 32;
}

std::optional<Revisit> first_revisit(std::span<const Point> points) {
  // An open hash table of the visits so far, counted from 1.
  std::vector<std::uint32_t> visits(std::bit_ceil(4 * points.size()));
  for (std::uint32_t later = 0; later < points.size(); ++later) {
    for (std::uint64_t slot = hash_of(points[later]);; ++slot) {
      std::uint32_t& visit = visits[slot & (visits.size() - 1)];
      if (visit == 0) {
        visit = later + 1;
        break;
      }
      if (points[visit - 1] == points[later]) return Revisit{visit - 1U, later};
    }
  }
  return std::nullopt;
}

}  // namespace

void refuse_long_ring(const std::string& name, const std::string& place) {
  refuse("{}, {}: the ring is longer than the limit of {} steps", name, place, kLongestListedRing);
}

PlacedRing checked_ring(Steps steps, const std::string& name, const Locator& locate) {
  if (steps.size() > kLongestListedRing) refuse_long_ring(name, locate(0));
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
