#pragma once

#include <cmath>

#include "lib/base/stats/series.hpp"

namespace ielp {

/// How noisy some blocks are, as far as they can tell.
struct NoiseLevel {
  double noise = 0;  ///< the variance of their mean times their weight
  double degrees_of_freedom = 0;

  /// Two standard errors above `noise`.
  double upper_bound() const { return noise * (1 + 2 * std::sqrt(2 / degrees_of_freedom)); }
};

/// The noise that two neighbouring blocks show. It leaves out slow modes, and a drift.
inline double noise_between(const BlockMean& one, const BlockMean& next) {
  return std::pow(next.mean - one.mean, 2) / (1 / one.weight + 1 / next.weight);
}

/// Neighbouring differences share a block, so each is worth less than a degree of freedom.
inline constexpr double kFreedomPerDifference = 2.0 / 3;

/// The level of both together, if they are equally noisy.
inline NoiseLevel joined(const NoiseLevel& one, const NoiseLevel& other) {
  const double freedom = one.degrees_of_freedom + other.degrees_of_freedom;
  return {(one.noise * one.degrees_of_freedom + other.noise * other.degrees_of_freedom) / freedom,
          freedom};
}

/// Chance gives this much evidence in under one of 10,000 comparisons.
inline constexpr double kClearEvidence = 16;

/// Bartlett's statistic, a chi^2 of one degree of freedom if the two are equally noisy. It is 0
/// below a factor of 2, where equal weights still beat leaving the noisier out.
inline double evidence_of_more_noise(const NoiseLevel& noisy, const NoiseLevel& quiet) {
  if (!(quiet.noise > 0 && noisy.noise > 2 * quiet.noise)) return 0;
  const double both = joined(noisy, quiet).noise;
  return noisy.degrees_of_freedom * std::log(both / noisy.noise) +
         quiet.degrees_of_freedom * std::log(both / quiet.noise);
}

}  // namespace ielp
