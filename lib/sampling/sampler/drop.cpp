#include "lib/sampling/sampler/drop.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <span>

namespace ielp {
namespace {

/// With x = N^(1/d), the slope of ln Z_N is `bulk` - `surface` / x, and the core's width is `width`
/// x.
struct Measured {
  double beta, bulk, surface, width, fringe, attempt_time, local_attempt_time;
};

/// Fitted to chains of M = 1100 and 10,000. The fringe is `fringe` sqrt(x).
constexpr std::array<Measured, 6> kPlanar = {{
    {0.75, 1.226, 0.11, 1.45, 6.5, 1.15, 1.1},
    {0.85, 1.301, 0.23, 1.31, 4.7, 0.85, 0.8},
    {1.00, 1.427, 0.44, 1.22, 3.7, 0.7, 0.7},
    {1.20, 1.610, 0.73, 1.18, 2.7, 0.62, 0.62},
    {1.60, 1.995, 1.28, 1.15, 1.9, 0.55, 0.55},
    {2.20, 2.585, 1.90, 1.14, 1.4, 0.55, 0.55},
}};

/// Fitted to chains from M = 200 to 8000, and at beta = 0.5 to 100,000.
constexpr std::array<Measured, 10> kCubic = {{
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

/// A globule's bends are nearly independent, and so many of a flexible one's sites have one.
double ln_for_bends(const Ensemble& ensemble) {
  const double bent = ensemble.dimension == 2 ? 0.63 : 0.796;
  return std::log(1 - bent + bent * std::exp(-ensemble.coupling<Bends>()));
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
  const bool is_planar = ensemble.dimension == 2;
  const std::span<const Measured> table = is_planar ? std::span<const Measured>(kPlanar) : kCubic;
  const auto [slit, next_width] = narrowest_widths(ensemble.box);
  // Walls delay the collapse.
  const double least_beta = table.front().beta + 0.4 / slit / fourth_root(slit);
  if (beta < least_beta || beta > table.back().beta) return std::nullopt;
  const auto above = std::find_if(table.begin() + 1, table.end(),
                                  [beta](const Measured& row) { return row.beta >= beta; });
  const auto at_beta = [&](double Measured::*column) {
    const Measured& below = above[-1];
    return std::lerp(below.*column, (*above).*column,
                     (beta - below.beta) / (above->beta - below.beta));
  };

  Drop drop = {.length = static_cast<double>(m)};
  double x = 0;
  for (int pass = 0; pass < 3; ++pass) {
    x = (is_planar ? std::sqrt(std::max(drop.length, 8.0)) : cube_root(std::max(drop.length, 8.0)));
    const double surface = at_beta(&Measured::surface);
    const double for_surface = surface / x;
    const double for_walls = (is_planar ? 0.8 + 0.6 * surface : 0.46 + 0.47 * surface) / slit;
    drop.log_growth = at_beta(&Measured::bulk) + ln_for_bends(ensemble) -
                      fourth_root(for_surface * for_surface * for_surface * for_surface +
                                  for_walls * for_walls * for_walls * for_walls);
    const double odds = ensemble.fugacity * std::exp(drop.log_growth);
    drop.length = m * odds / (1 + odds);
    drop.length_variance = drop.length / (1 + odds);
  }
  // A short cubic ring has no length to spare for long tendrils.
  drop.fringe =
      at_beta(&Measured::fringe) * (is_planar ? std::sqrt(x) : std::min(1.0, 0.35 + x / 14));
  const double diameter = at_beta(&Measured::width) * x;
  const double squeeze = std::max(1.0, 0.8 * diameter / slit);
  drop.core = diameter * (is_planar ? squeeze : std::sqrt(squeeze));
  drop.fringe *= fourth_root(squeeze * std::sqrt(squeeze));
  if (next_width < drop.core) return std::nullopt;
  drop.attempt_time = at_beta(&Measured::attempt_time);
  drop.local_attempt_time = at_beta(&Measured::local_attempt_time);
  return drop;
}

}  // namespace ielp
