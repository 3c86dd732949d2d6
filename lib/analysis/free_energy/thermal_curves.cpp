#include "lib/analysis/free_energy/thermal_curves.hpp"

#include <cmath>

namespace ielp {
namespace {

std::vector<double> betas_across(const ThermalChain& chain) {
  constexpr int kFewestSteps = 20;
  return round_betas(chain.lowest(), chain.highest(), kFewestSteps, chain.has_negative_beta());
}

}  // namespace

std::vector<ThermalCurve> thermal_curves(std::span<const ThermalChain> chains,
                                         std::span<const double> betas) {
  std::vector<ThermalCurve> curves;
  for (const ThermalChain& chain : chains) {
    std::vector<ThermalPoint> points;
    for (const double beta :
         betas.empty() ? betas_across(chain) : std::vector(betas.begin(), betas.end())) {
      const std::optional<ThermalState> state = chain.at(beta);
      if (!state) continue;
      const Estimate& variance = state->contact_variance;
      const Estimate heat = {beta * beta * variance.value, beta * beta * variance.error,
                             variance.flag};
      points.push_back({beta, state->length, heat, state->size, state->contacts_per_site,
                        state->ladders, !points.empty() && chain.covers(points.back().beta, beta)});
    }
    if (!points.empty()) curves.push_back({chain.m(), std::move(points)});
  }
  return curves;
}

}  // namespace ielp
