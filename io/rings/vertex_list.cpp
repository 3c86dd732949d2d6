#include "io/rings/vertex_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "io/rings/limits.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

using Position = std::array<double, kMaxDimension>;

constexpr double kTolerance = 2e-4;          // coordinates may have been rounded for printing
constexpr double kLargestCoordinate = 9e15;  // beyond it, doubles skip whole numbers

/// Without a call to the maths library, which would take most of the time of reading.
std::int64_t nearest_whole(double x) {
  return static_cast<std::int64_t>(std::clamp(x + std::copysign(0.5, x), -1e18, 1e18));
}

bool is_on_lattice(const Position& position, const Position& origin) {
  double worst = 0;
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    const double gap = position[axis] - origin[axis];
    worst = std::max(worst, std::abs(gap - static_cast<double>(nearest_whole(gap))));
  }
  return worst <= kTolerance;
}

using WholeSite = std::array<std::int64_t, kMaxDimension>;

/// Without branches, since the steps of a ring cannot be predicted.
std::optional<Step> step_between(const WholeSite& from, const WholeSite& to) {
  std::int64_t distance = 0;
  int index = 0;
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    const std::int64_t gap = to[axis] - from[axis];
    distance += std::abs(gap);
    index += 2 * axis * static_cast<int>(gap != 0) + static_cast<int>(gap < 0);
  }
  if (distance != 1) return std::nullopt;
  return static_cast<Step>(index);
}

std::string describe(const Vertex& vertex) {
  return fmt::format("({})", fmt::join(std::span(vertex.position).first(vertex.columns), ", "));
}

}  // namespace

VertexList::Site VertexList::nearest_site(const Vertex& vertex) const {
  Site site{};
  std::ranges::transform(vertex.position, first_.position, site.begin(),
                         [](double a, double origin) { return nearest_whole(a - origin); });
  return site;
}

void VertexList::refuse_off_lattice(const Vertex& vertex) const {
  // Of two vertices that disagree, the one with whole numbers is the likelier to be right.
  const bool blame_first = size() == 1 && is_on_lattice(vertex.position, {});
  const Vertex& culprit = blame_first ? first_ : vertex;
  refuse("{}, {}: {} is off the lattice: it is not a whole number of steps from {}", name_,
         culprit.place, describe(culprit), blame_first ? vertex.place : first_.place);
}

/// The usual case, which needs no rounding: the vertex is as near the lattice as the one before.
bool VertexList::add_exact_step(const Vertex& vertex) {
  double distance = 0;
  double square = 0;
  double twice_axis = 0;
  double sign = 0;
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    const double gap = vertex.position[axis] - last_position_[axis];
    distance += std::abs(gap);
    square += gap * gap;
    twice_axis += 2 * axis * std::abs(gap);
    sign += gap;
  }
  if (distance != 1 || square != 1) return false;
  const auto step = static_cast<Step>(static_cast<int>(twice_axis + 1 - sign / 2));
  last_[axis_of(step)] += 1 - 2 * static_cast<int>(sign < 0);
  last_position_ = vertex.position;
  steps_.push_back(step);
  places_.push_back(vertex.place);
  return true;
}

void VertexList::add(const Vertex& vertex) {
  const bool goes_on =
      size() > 0 && size() < kLongestListedRing && vertex.columns == first_.columns;
  if (goes_on && add_exact_step(vertex)) return;
  if (std::ranges::any_of(vertex.position,
                          [](double x) { return std::abs(x) > kLargestCoordinate; })) {
    refuse("{}, {}: coordinates may be at most {:g}", name_, vertex.place, kLargestCoordinate);
  }
  if (places_.empty()) first_ = vertex;
  if (vertex.columns != first_.columns) {
    refuse("{}, {}: there are {} coordinates, but {} has {}", name_, vertex.place, vertex.columns,
           first_.place, first_.columns);
  }
  if (size() > kLongestListedRing) refuse_long_ring(name_, fmt::format("{}", first_.place));
  if (!is_on_lattice(vertex.position, first_.position)) refuse_off_lattice(vertex);
  const Site site = nearest_site(vertex);
  if (!places_.empty()) {
    const std::optional<Step> step = step_between(last_, site);
    if (!step) {
      refuse("{}, {}: {} is not one lattice step from the vertex of {}", name_, vertex.place,
             describe(vertex), places_.back());
    }
    steps_.push_back(*step);
  }
  last_ = site;
  last_position_ = vertex.position;
  places_.push_back(vertex.place);
}

bool VertexList::is_closed() const {
  return size() >= kShortestRing && (last_ == Site{} || step_between(last_, {}));
}

bool VertexList::is_next_to_last(const Vertex& vertex) const {
  return step_between(last_, nearest_site(vertex)).has_value();
}

PlacedRing VertexList::finish() {
  if (last_ != Site{}) {
    const std::optional<Step> closing = step_between(last_, {});
    if (!closing) {
      refuse("{}, {}: the ring is open: its last vertex is not next to its first, of {}", name_,
             places_.back(), first_.place);
    }
    steps_.push_back(*closing);
  }
  PlacedRing ring = checked_ring(steps_, name_, [&](std::size_t steps) {
    return fmt::format("{}", places_[std::min(steps, places_.size() - 1)]);
  });
  steps_.clear();
  places_.clear();
  return ring;
}

}  // namespace ielp
