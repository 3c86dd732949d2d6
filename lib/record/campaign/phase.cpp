#include "lib/record/campaign/phase.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numbers>

namespace ielp {
namespace {

/// An axis of one plane allows no step.
int usable_axes(const Ensemble& ensemble) {
  return ensemble.dimension - static_cast<int>(std::ranges::count(ensemble.box.planes, 1));
}

/// One way on is straight, and the others have the weight `turn`.
double mu_without_walls(int dimension, double beta, double turn) {
  constexpr std::array kAtBetaZero = {2.638, 4.684, 6.774};
  constexpr double kSwollenContactsPerSite = 0.2;
  constexpr double kSharpness = 5;
  beta = std::clamp(beta, -1.0, 10.0);
  const double flexible = kAtBetaZero[dimension - 2];
  const double swollen =
      (flexible + (flexible - 1) * (turn - 1)) * std::exp(kSwollenContactsPerSite * beta);
  const double ways_on = 1 + (turn - 1) * (2 * dimension - 2) / (2 * dimension - 1);
  // A crystal of straight rods has one way on.
  const double dense =
      std::max(2 * dimension / std::numbers::e * ways_on, 1.0) * std::exp((dimension - 1) * beta);
  return std::pow(std::pow(swollen, kSharpness) + std::pow(dense, kSharpness), 1 / kSharpness);
}

}  // namespace

double rough_connective_constant(int dimension, double beta) {
  return mu_without_walls(dimension, beta, 1);
}

double rough_theta_point(const Ensemble& ensemble) {
  int axes = ensemble.dimension;
  double theta = theta_point(axes);
  Point planes = ensemble.box.planes;
  std::ranges::sort(planes);
  // Each pair of walls, the closest first, takes it towards that of one dimension fewer.
  for (const int width : planes) {
    if (width == 0 || axes == kMinDimension) continue;
    theta = std::lerp(theta, theta_point(--axes), std::pow(width, -1.3));
  }
  return theta;
}

double rough_connective_constant(const Ensemble& ensemble, double beta) {
  const int axes = usable_axes(ensemble);
  const double turn = std::exp(-ensemble.coupling<Bends>());
  double mu = mu_without_walls(axes, beta, turn);
  // Walls cost L^(-1/nu) a step, and more in a tube, which the ring passes twice.
  const double cost = 4.7 / (ensemble.box.open_axes(ensemble.dimension) == 1 ? axes - 1 : axes);
  for (const int width : ensemble.box.planes) {
    if (width > 1) mu *= 1 - cost / std::pow(width + 1, 1.7);
  }
  // Two straight strands fit wherever an axis is open.
  return ensemble.is_plain() ? mu : std::max(mu, 1.0);
}

double volume_of(const Ensemble& ensemble) {
  if (ensemble.box.open_axes(ensemble.dimension) > 0) {
    return std::numeric_limits<double>::infinity();
  }
  double sites = 1;
  for (int axis = 0; axis < ensemble.dimension; ++axis) sites *= ensemble.box.planes[axis];
  return sites;
}

RoughLength rough_length(const Ensemble& ensemble, double beta, double m) {
  const double w = ensemble.fugacity * rough_connective_constant(ensemble, beta);
  const double volume = volume_of(ensemble);
  if (std::isinf(volume)) {
    const double length = m * w / (1 + w);
    return {length, std::sqrt(length / (1 + w))};
  }
  // One more step weighs w (M - N) / N times the chance of room. Attraction makes holes rarer, so
  // that the chance falls later.
  const double hole = std::exp(-(usable_axes(ensemble) - 1) * std::clamp(beta, 0.0, 10.0));
  const auto room = [&](double n) { return (volume - n) / (volume - n + hole * n); };
  double low = 0;
  double high = std::min(m, volume);
  for (int halving = 0; halving < 40; ++halving) {
    const double n = (low + high) / 2;
    (w * room(n) * (m - n) > n ? low : high) = n;
  }
  const double n = (low + high) / 2;
  const double crowding = hole * volume * room(n) / std::pow(volume - n, 2);
  return {n, 1 / std::sqrt(1 / n + 1 / (m - n) + crowding)};
}

}  // namespace ielp
