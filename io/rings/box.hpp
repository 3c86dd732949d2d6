#pragma once

#include <array>
#include <optional>

#include "lib/geometry/space/step.hpp"

namespace ielp {

using Vector = std::array<double, 3>;

/// The box of a molecular simulation, which may be tilted. Its origin does not matter to a ring.
struct PeriodicBox {
  std::array<Vector, 3> edges{{{1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  std::array<bool, 3> periodic{};

  /// `from`, moved by so many of each edge.
  Vector moved(Vector from, const Vector& multiples) const;

  /// The lattice step from `from` to `to`, or else to one of its periodic images.
  std::optional<Step> step_between(const Vector& from, const Vector& to) const;

  /// Whether the opposite step leads to the same place, as it does in a box that is two steps wide.
  bool confuses(Step step) const;
};

}  // namespace ielp
