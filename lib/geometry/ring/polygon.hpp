#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "lib/geometry/space/step.hpp"

// Plain geometry of a ring, independent of the sampler's lattice.
namespace ielp {

inline constexpr int kShortestRing = 4;

/// Axes beyond the ring's dimension are zero.
using Point = std::array<int, kMaxDimension>;

Steps unit_square();

/// The site before each step, starting at the origin.
std::vector<Point> vertices(std::span<const Step> steps);

/// Whether the steps form a closed, self-avoiding ring within `dimension` axes.
bool is_polygon(std::span<const Step> steps, int dimension);

/// Pairs of neighbouring sites that no bond joins.
std::int64_t count_contacts(std::span<const Step> steps);

double squared_gyration_radius(std::span<const Step> steps);

/// The least and the greatest coordinates of a ring that starts at the origin.
struct Bounds {
  Point low{};
  Point high{};

  /// The number of planes that the ring occupies along each axis.
  Point spans() const {
    Point planes{};
    for (int axis = 0; axis < kMaxDimension; ++axis) planes[axis] = high[axis] - low[axis] + 1;
    return planes;
  }
};
Bounds bounds_of(std::span<const Step> steps);

/// Two steps to a byte, the earlier one in the low half.
std::vector<std::uint8_t> pack(std::span<const Step> steps);
Steps unpack(std::span<const std::uint8_t> bytes);

}  // namespace ielp
