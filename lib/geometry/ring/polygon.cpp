#include "lib/geometry/ring/polygon.hpp"

#include <algorithm>
#include <bit>

namespace ielp {
namespace {

constexpr std::array<Point, 2 * kMaxDimension> kUnitVectors = [] {
  std::array<Point, 2 * kMaxDimension> vectors{};
  for (unsigned index = 0; index < vectors.size(); ++index) {
    const auto step = static_cast<Step>(index);
    vectors[index][axis_of(step)] = sign_of(step);
  }
  return vectors;
}();

Point operator+(Point point, Step step) {
  for (int axis = 0; axis < kMaxDimension; ++axis) {
    point[axis] += kUnitVectors[index_of(step)][axis];
  }
  return point;
}

std::vector<Point> sorted_vertices(std::span<const Step> steps) {
  std::vector<Point> points = vertices(steps);
  std::sort(points.begin(), points.end());
  return points;
}

}  // namespace

Steps unit_square() {
  return {step_along(0, 1), step_along(1, 1), step_along(0, -1), step_along(1, -1)};
}

std::vector<Point> vertices(std::span<const Step> steps) {
  std::vector<Point> points;
  points.reserve(steps.size());
  Point point{};
  for (const Step step : steps) {
    points.push_back(point);
    point = point + step;
  }
  return points;
}

bool is_polygon(std::span<const Step> steps, int dimension) {
  if (steps.size() < kShortestRing) return false;
  Point end{};
  for (const Step step : steps) {
    if (axis_of(step) >= std::min(dimension, kMaxDimension)) return false;
    end = end + step;
  }
  const std::vector<Point> points = sorted_vertices(steps);
  return end == Point{} && std::adjacent_find(points.begin(), points.end()) == points.end();
}

std::int64_t count_contacts(std::span<const Step> steps) {
  const std::vector<Point> points = sorted_vertices(steps);
  std::int64_t neighbour_pairs = 0;
  for (const Point& point : points) {
    for (int axis = 0; axis < kMaxDimension; ++axis) {
      const Point neighbour = point + step_along(axis, 1);
      neighbour_pairs += std::binary_search(points.begin(), points.end(), neighbour) ? 1 : 0;
    }
  }
  return neighbour_pairs - std::ssize(steps);
}

double squared_gyration_radius(std::span<const Step> steps) {
  // Integer sums are exact for every ring within the size limit.
  std::array<std::int64_t, kMaxDimension> sums{};
  std::int64_t square_sum = 0;
  Point point{};
  for (const Step step : steps) {
    point = point + step;
    for (int axis = 0; axis < kMaxDimension; ++axis) {
      sums[axis] += point[axis];
      square_sum += std::int64_t{point[axis]} * point[axis];
    }
  }
  __int128 scaled = static_cast<__int128>(square_sum) * std::ssize(steps);
  for (const std::int64_t sum : sums) scaled -= static_cast<__int128>(sum) * sum;
  const auto length = static_cast<double>(steps.size());
  return static_cast<double>(scaled) / (length * length);
}

Bounds bounds_of(std::span<const Step> steps) {
  using Vector = std::int32_t __attribute__((vector_size(sizeof(Point))));
  Vector site{};
  Vector low{};
  Vector high{};
  for (const Step step : steps) {
    site += std::bit_cast<Vector>(kUnitVectors[index_of(step)]);
    // A step passes the bound by one at most, and a comparison that holds is -1.
    low += site < low;
    high -= site > high;
  }
  return {std::bit_cast<Point>(low), std::bit_cast<Point>(high)};
}

std::vector<std::uint8_t> pack(std::span<const Step> steps) {
  std::vector<std::uint8_t> bytes(steps.size() / 2);
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    bytes[i] = static_cast<std::uint8_t>(index_of(steps[2 * i]) | index_of(steps[2 * i + 1]) << 4);
  }
  return bytes;
}

Steps unpack(std::span<const std::uint8_t> bytes) {
  Steps steps(2 * bytes.size());
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    steps[2 * i] = static_cast<Step>(bytes[i] & 15U);
    steps[2 * i + 1] = static_cast<Step>(bytes[i] >> 4);
  }
  return steps;
}

}  // namespace ielp
