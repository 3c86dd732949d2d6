#pragma once

#include <span>
#include <vector>

#include "lib/analysis/free_energy/thermal_chain.hpp"

// The specific heat and the size of each chain against beta.
namespace ielp {

struct ThermalPoint {
  double beta = 0;
  double length = 0;  ///< <N>
  Estimate specific_heat;
  Estimate rg2_per_site;  ///< <Rg^2> / <N>
  Estimate contacts_per_site;
  int ladders = 0;
  bool joins_previous = false;  ///< false at the start, and after beta that no ladder reaches
};

struct ThermalCurve {
  int m = 0;
  std::vector<ThermalPoint> points;  ///< ascending in beta
};

/// A curve for each of the `thermal_chains`, at those of the ascending `betas` that it reaches.
/// Without any, at 20 to 100 round values across its reach.
std::vector<ThermalCurve> thermal_curves(std::span<const ThermalChain> chains,
                                         std::span<const double> betas = {});

}  // namespace ielp
