#include "lib/sampler/rates.hpp"

#include <algorithm>
#include <cmath>

#include "lib/campaign/phase.hpp"
#include "lib/moves/local_moves.hpp"

namespace ielp {
namespace {

/// In equilibrium a U-turn without new contacts has weight 1 / mu^2. Proposing it that much less
/// often than its removal lets both pass. Attraction favours the few with many contacts.
unsigned choices_per_side(int dimension, double beta) {
  const int sides = 2 * dimension - 2;
  const double mu = rough_connective_constant(dimension, 0);
  const double attraction = std::exp(0.6 * std::clamp(beta / theta_point(dimension), 0.0, 3.0));
  const double odds = std::min(attraction / (mu * mu), 0.7 / sides);
  return static_cast<unsigned>(kChoices * odds / (1 + (sides - 1) * odds));
}

/// Pivots relax a swollen ring and nearly all fail in a dense one.
NonLocalRate pivot_rate(int dimension, double beta) {
  if (beta == 0) return {1.0 / 32, {3, 16, 0.55}};
  const double collapse = beta / theta_point(dimension);
  if (collapse < 1.15) return {1.0 / 64, {3, 16, 0.55}};
  return {collapse < 1.4 ? 1.0 / 256 : 1.0 / 2048, {3, 16, 0.5}};
}

/// Rebridging does the reverse. It never applies in the plane.
NonLocalRate rebridge_rate(int dimension, double beta) {
  if (dimension == 2) return {};
  return {is_globular(dimension, beta) ? 1.0 / 12 : 1.0 / 128, {512, 1024, 0.45}};
}

}  // namespace

Rates tuned_rates(const SamplerSettings& settings) {
  Rates rates;
  rates.choices_per_side = choices_per_side(settings.dimension, settings.beta);
  if (settings.topology == Topology::any) {
    rates.pivot = pivot_rate(settings.dimension, settings.beta);
    rates.rebridge = rebridge_rate(settings.dimension, settings.beta);
  }
  return rates;
}

}  // namespace ielp
