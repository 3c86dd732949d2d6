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

/// Two steps to a byte, the earlier one in the low half.
std::vector<std::uint8_t> pack(std::span<const Step> steps);
Steps unpack(std::span<const std::uint8_t> bytes);

}  // namespace ielp
