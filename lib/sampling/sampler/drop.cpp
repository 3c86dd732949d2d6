#include "lib/sampling/sampler/drop.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

namespace ielp {
namespace {

/// Fitted to chains from M = 200 to 8000, and at beta = 0.5 to 100,000. With x = N^(1/3), the slope
/// of ln Z_N is `bulk` - `surface` / x, and the extent is `width` x + `fringe`.
struct Measured {
  double beta, bulk, surface, width, fringe, attempt_time, local_attempt_time;
};

constexpr std::array<Measured, 10> kMeasured = {{
    {0.30, 1.638, 0.06, 2.90, 11.0, 1.6, 1.17},
    {0.33, 1.663, 0.12, 1.95, 13.0, 1.5, 1.14},
    {0.36, 1.696, 0.22, 1.72, 12.0, 1.27, 1.07},
    {0.40, 1.747, 0.34, 1.56, 10.0, 1.13, 1.0},
    {0.45, 1.818, 0.49, 1.46, 8.2, 1.05, 0.93},
    {0.50, 1.895, 0.64, 1.40, 7.4, 1.0, 0.87},
    {0.60, 2.063, 0.94, 1.34, 5.8, 0.95, 0.79},
    {0.80, 2.429, 1.54, 1.27, 4.4, 0.88, 0.69},
    {1.00, 2.813, 2.10, 1.23, 3.6, 0.87, 0.66},
    {1.50, 3.805, 3.45, 1.15, 2.7, 0.85, 0.6},
}};

/// By Newton's method, whose rounding is the same with every mathematical library.
double cube_root(double value) {
  double root = 100;
  for (int step = 0; step < 24; ++step) root = (2 * root + value / (root * root)) / 3;
  return root;
}

/// A globule's bends are nearly independent, and this many of a flexible one's sites have one.
double ln_for_bends(double energy) {
  constexpr double kBent = 0.796;
  return std::log(1 - kBent + kBent * std::exp(-energy));
}

/// The narrowest of the box's widths, and the next. Infinite where it is open.
std::array<double, 2> narrowest_widths(const Box& box) {
  std::array<double, 3> widths{};
  for (int axis = 0; axis < 3; ++axis) {
    widths[axis] =
        box.planes[axis] > 0 ? box.planes[axis] : std::numeric_limits<double>::infinity();
  }
  std::ranges::sort(widths);
  return {widths[0], widths[1]};
}

double fourth_root(double value) { return std::sqrt(std::sqrt(value)); }

}  // namespace

std::optional<Drop> expected_drop(const Ensemble& ensemble, int m, double beta) {
  const auto [slit, next_width] = narrowest_widths(ensemble.box);
  // A slit moves the theta point towards that of the plane.
  if (beta < kMeasured.front().beta + 0.4 / slit / fourth_root(slit) ||
      beta > kMeasured.back().beta)
    return std::nullopt;
  const auto* above = std::find_if(kMeasured.begin() + 1, kMeasured.end(),
                                   [beta](const Measured& row) { return row.beta >= beta; });
  const auto* below = above - 1;
  const auto at_beta = [&](double Measured::*column) {
    return std::lerp(below->*column, above->*column,
                     (beta - below->beta) / (above->beta - below->beta));
  };

  Drop drop = {.length = static_cast<double>(m)};
  double x = 0;
  for (int pass = 0; pass < 3; ++pass) {
    x = cube_root(std::max(drop.length, 8.0));
    const double for_surface = at_beta(&Measured::surface) / x;
    const double for_walls = (0.46 + 0.47 * at_beta(&Measured::surface)) / slit;
    drop.log_growth = at_beta(&Measured::bulk) + ln_for_bends(ensemble.coupling<Bends>()) -
                      std::sqrt(std::hypot(for_surface * for_surface, for_walls * for_walls));
    const double odds = ensemble.fugacity * std::exp(drop.log_growth);
    drop.length = m * odds / (1 + odds);
    drop.length_variance = drop.length / (1 + odds);
  }
  // A short ring has no length to spare for long tendrils.
  drop.fringe = at_beta(&Measured::fringe) * std::min(1.0, 0.35 + x / 14);
  const double diameter = at_beta(&Measured::width) * x;
  const double flattening = std::sqrt(std::max(1.0, 0.8 * diameter / slit));
  drop.core = diameter * flattening;
  drop.fringe *= flattening / fourth_root(flattening);
  if (next_width < drop.core) return std::nullopt;
  drop.attempt_time = at_beta(&Measured::attempt_time);
  drop.local_attempt_time = at_beta(&Measured::local_attempt_time);
  return drop;
}

}  // namespace ielp
