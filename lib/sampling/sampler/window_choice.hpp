#pragma once

#include <array>
#include <optional>

#include "lib/sampling/vector/window.hpp"

namespace ielp {

/// How many planes the interior should have along an axis. Each `tolerance` fewer lose e times as
/// much of the moves.
struct WantedPlanes {
  double planes = 0;
  double tolerance = 1;
};

/// The time of a sweep, in hash-set attempts.
double sweep_cost(int dimension, const WindowShape& shape);

/// The window whose sweeps do most for their time, or none if even the largest is too small.
std::optional<WindowShape> choose_window(int dimension, const std::array<WantedPlanes, 3>& wanted);

}  // namespace ielp
