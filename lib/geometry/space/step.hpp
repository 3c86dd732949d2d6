#pragma once

#include <cstdint>
#include <vector>

namespace ielp {

inline constexpr int kMinDimension = 2;
inline constexpr int kMaxDimension = 4;

/// A unit step, numbered 0 +x, 1 -x, 2 +y, 3 -y, 4 +z, 5 -z, 6 +w, 7 -w.
enum class Step : std::uint8_t {};

/// A ring up to translation: its steps in order, the closing one included.
using Steps = std::vector<Step>;

constexpr unsigned index_of(Step step) { return static_cast<unsigned>(step); }
constexpr int axis_of(Step step) { return static_cast<int>(index_of(step) / 2); }
constexpr int sign_of(Step step) { return index_of(step) % 2 == 0 ? 1 : -1; }
constexpr Step opposite(Step step) { return static_cast<Step>(index_of(step) ^ 1U); }
constexpr Step step_along(int axis, int sign) {
  return static_cast<Step>(2 * axis + (sign < 0 ? 1 : 0));
}

}  // namespace ielp
