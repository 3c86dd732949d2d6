#include "lib/record/campaign/phase.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace ielp {

double rough_connective_constant(int dimension, double beta) {
  constexpr std::array kAtBetaZero = {2.638, 4.684, 6.774};
  constexpr double kSwollenContactsPerSite = 0.2;
  constexpr double kSharpness = 5;
  beta = std::clamp(beta, -1.0, 10.0);
  const double swollen = kAtBetaZero[dimension - 2] * std::exp(kSwollenContactsPerSite * beta);
  const double dense = 2 * dimension / std::numbers::e * std::exp((dimension - 1) * beta);
  return std::pow(std::pow(swollen, kSharpness) + std::pow(dense, kSharpness), 1 / kSharpness);
}

}  // namespace ielp
