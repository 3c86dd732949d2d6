#include "lib/sampling/sampler/drop.hpp"

#include <algorithm>
#include <array>
#include <cmath>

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

}  // namespace

std::optional<Drop> expected_drop(int m, double beta, double fugacity) {
  if (beta < kMeasured.front().beta || beta > kMeasured.back().beta) return std::nullopt;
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
    drop.log_growth = at_beta(&Measured::bulk) - at_beta(&Measured::surface) / x;
    const double odds = fugacity * std::exp(drop.log_growth);
    drop.length = m * odds / (1 + odds);
    drop.length_variance = drop.length / (1 + odds);
  }
  // A short ring has no length to spare for long tendrils.
  drop.fringe = at_beta(&Measured::fringe) * std::min(1.0, 0.35 + x / 14);
  drop.extent = at_beta(&Measured::width) * x + drop.fringe;
  drop.attempt_time = at_beta(&Measured::attempt_time);
  drop.local_attempt_time = at_beta(&Measured::local_attempt_time);
  return drop;
}

}  // namespace ielp
