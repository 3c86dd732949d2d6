#pragma once

#include <span>
#include <string>
#include <vector>

#include "lib/analysis/free_energy/thermal_chain.hpp"

// The theta point: Rg^2 / N grows with N in a swollen ring and falls in a globule, so the curves of
// two sizes cross near it. In the plane the same holds for Rg^2 / N^(8/7).
namespace ielp {

struct ThetaCrossing {
  int small_m = 0;
  int large_m = 0;
  double length = 0;  ///< the geometric mean of the two <N>
  TracedEstimate beta;
};

struct ThetaPoint {
  std::vector<ThetaCrossing> crossings;  ///< ascending in size
  Estimate beta;                         ///< their limit, with its statistical error
  double systematic_error = kUnknown;
  double exponent = 1;  ///< the crossings are fitted by beta + amplitude * length^-exponent
  double amplitude = 0;
  int smallest_fitted_m = 0;  ///< the crossings of smaller rings lie off that line
  std::vector<std::string> warnings;
};

/// From `thermal_chains`. Refuses, with the cause, when fewer than three pairs of sizes cross, in
/// four dimensions and at a fixed topology.
ThetaPoint find_theta(std::span<const ThermalChain> chains, const Ensemble& ensemble);

}  // namespace ielp
