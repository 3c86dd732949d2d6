#include "io/rings/vertex_list.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>
#include <utility>

#include "lib/base/error.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

using Position = std::array<double, kMaxDimension>;

constexpr double kTolerance = 2e-4;          // coordinates may have been rounded for printing
constexpr double kLargestCoordinate = 9e15;  // beyond it, doubles skip whole numbers

bool is_on_lattice(const Position& position, const Position& origin) {
  return std::ranges::equal(position, origin, [](double a, double b) {
    return std::abs(std::remainder(a - b, 1)) <= kTolerance;
  });
}

std::optional<Step> step_between(const Position& from, const Position& to) {
  std::optional<Step> step;
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    if (to[axis] == from[axis]) continue;
    if (step || std::abs(to[axis] - from[axis]) != 1) return std::nullopt;
    step = step_along(axis, to[axis] > from[axis] ? 1 : -1);
  }
  return step;
}

std::string describe(const Vertex& vertex) {
  return fmt::format("({})", fmt::join(std::span(vertex.position).first(vertex.columns), ", "));
}

}  // namespace

VertexList::Site VertexList::nearest_site(const Vertex& vertex) const {
  Site site{};
  std::ranges::transform(vertex.position, first_.position, site.begin(),
                         [](double a, double origin) { return std::round(a - origin); });
  return site;
}

void VertexList::check_on_lattice(const Vertex& vertex) const {
  if (is_on_lattice(vertex.position, first_.position)) return;
  // Of two vertices that disagree, the one with whole numbers is the likelier to be right.
  const bool blame_first = size() == 1 && is_on_lattice(vertex.position, {});
  const Vertex& culprit = blame_first ? first_ : vertex;
  refuse("{}, line {}: {} is off the lattice: it is not a whole number of steps from line {}",
         name_, culprit.line, describe(culprit), blame_first ? vertex.line : first_.line);
}

void VertexList::add(const Vertex& vertex) {
  if (std::ranges::any_of(vertex.position,
                          [](double x) { return std::abs(x) > kLargestCoordinate; })) {
    refuse("{}, line {}: coordinates may be at most {:g}", name_, vertex.line, kLargestCoordinate);
  }
  if (lines_.empty()) first_ = vertex;
  if (vertex.columns != first_.columns) {
    refuse("{}, line {}: there are {} coordinates, but line {} has {}", name_, vertex.line,
           vertex.columns, first_.line, first_.columns);
  }
  check_on_lattice(vertex);
  const Site site = nearest_site(vertex);
  if (!lines_.empty()) {
    const std::optional<Step> step = step_between(last_, site);
    if (!step) {
      refuse("{}, line {}: {} is not one lattice step from the vertex of line {}", name_,
             vertex.line, describe(vertex), lines_.back());
    }
    steps_.push_back(*step);
  }
  last_ = site;
  lines_.push_back(vertex.line);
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
      refuse("{}, line {}: the ring is open: its last vertex is not next to its first, of line {}",
             name_, lines_.back(), first_.line);
    }
    steps_.push_back(*closing);
  }
  const std::vector<std::size_t> lines = std::exchange(lines_, {});
  return checked_ring(std::exchange(steps_, {}), name_, [&](std::size_t steps) {
    return fmt::format("line {}", lines[std::min(steps, lines.size() - 1)]);
  });
}

}  // namespace ielp
