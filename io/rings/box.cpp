#include "io/rings/box.hpp"

#include <algorithm>
#include <cmath>

namespace ielp {
namespace {

double largest(const Vector& v) {
  return std::max({std::abs(v[0]), std::abs(v[1]), std::abs(v[2])});
}

double volume(const Vector& a, const Vector& b, const Vector& c) {
  return a[0] * (b[1] * c[2] - b[2] * c[1]) + a[1] * (b[2] * c[0] - b[0] * c[2]) +
         a[2] * (b[0] * c[1] - b[1] * c[0]);
}

/// LAMMPS prints six digits, so the error of a coordinate grows with it, and that of a scaled one
/// with the box.
double tolerance(const PeriodicBox& box, const Vector& position) {
  double size = largest(position);
  for (const Vector& edge : box.edges) size = std::max(size, largest(edge));
  return std::min(4e-4 + 2e-5 * size, 0.05);
}

inline std::optional<Step> as_step(const Vector& gap, double tolerance) {
  // Without branches, since the steps of a ring cannot be predicted.
  int index = 0;
  int moves = 0;
  bool is_whole = true;
  for (int axis = 0; axis < 3; ++axis) {
    const double size = std::abs(gap[axis]);
    const auto moves_here = static_cast<int>(size > 0.5);
    is_whole &= std::abs(size - moves_here) <= tolerance;
    index += moves_here * (2 * axis + static_cast<int>(gap[axis] < 0));
    moves += moves_here;
  }
  if (!is_whole || moves != 1) return std::nullopt;
  return static_cast<Step>(index);
}

}  // namespace

Vector PeriodicBox::moved(Vector from, const Vector& multiples) const {
  for (int edge = 0; edge < 3; ++edge) {
    for (int axis = 0; axis < 3; ++axis) from[axis] += multiples[edge] * edges[edge][axis];
  }
  return from;
}

std::optional<Step> PeriodicBox::step_between(const Vector& from, const Vector& to) const {
  const Vector gap{to[0] - from[0], to[1] - from[1], to[2] - from[2]};
  if (const std::optional<Step> step = as_step(gap, 0)) return step;
  const double slack = tolerance(*this, to);
  if (const std::optional<Step> step = as_step(gap, slack)) return step;

  // An edge of no length, as in a flat system, must not keep the others from being solved for.
  std::array<Vector, 3> basis = edges;
  for (int edge = 0; edge < 3; ++edge) {
    if (largest(basis[edge]) == 0) basis[edge][edge] = 1;
  }
  const auto& [a, b, c] = basis;
  const double whole = volume(a, b, c);
  if (whole == 0) return std::nullopt;
  const Vector parts{volume(gap, b, c), volume(a, gap, c), volume(a, b, gap)};
  Vector back{};
  for (int edge = 0; edge < 3; ++edge) {
    if (periodic[edge]) back[edge] = -std::round(parts[edge] / whole);
  }
  return as_step(moved(gap, back), slack);
}

bool PeriodicBox::confuses(Step step) const {
  for (int edge = 0; edge < 3; ++edge) {
    const std::optional<Step> half =
        as_step({edges[edge][0] / 2, edges[edge][1] / 2, edges[edge][2] / 2}, tolerance(*this, {}));
    if (periodic[edge] && half && axis_of(*half) == axis_of(step)) return true;
  }
  return false;
}

}  // namespace ielp
