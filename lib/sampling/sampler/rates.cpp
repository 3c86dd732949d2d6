#include "lib/sampling/sampler/rates.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/phase.hpp"
#include "lib/sampling/moves/known_terms.hpp"
#include "lib/sampling/moves/local_moves.hpp"

namespace ielp {
namespace {

/// Passes 1 where the ring collapses. One that crowds a cavity is as dense as a deep globule.
double collapse(const SamplerSettings& settings) {
  const Ensemble& ensemble = settings.ensemble;
  const double by_attraction = settings.beta / rough_theta_point(ensemble);
  const double filled =
      rough_length(ensemble, settings.beta, settings.m).mean / volume_of(ensemble);
  return filled > 0 ? std::max(by_attraction, 3 * filled) : by_attraction;
}

/// In equilibrium a U-turn without new contacts has weight 1 / mu^2. Proposing it that much less
/// often than its removal lets both pass. Attraction favours the few with many contacts.
unsigned choices_per_side(int dimension, double beta) {
  const int sides = 2 * dimension - 2;
  const double mu = rough_connective_constant(dimension, 0);
  const double attraction =
      std::exp(0.4 * std::pow(std::clamp(beta / theta_point(dimension), 0.0, 3.0), 2));
  const double odds = std::min(attraction / (mu * mu), 0.9 / sides);
  return static_cast<unsigned>(kChoices * odds / (1 + (sides - 1) * odds));
}

/// Pivots relax a swollen ring and nearly all fail in a dense one. A long ring has many octaves
/// of spans, and their cost stays bounded only if each is less than half as likely as the last.
NonLocalRate pivot_rate(double depth, int m) {
  const SpanShape spans = {3, 16, m <= 4000 ? 0.55 : m <= 16'000 ? 0.5 : 0.46};
  if (depth == 0) return {1.0 / 32, spans};
  if (depth < 1.3) return {1.0 / 48, spans};
  return {depth < 1.6 ? 1.0 / 256 : 1.0 / 2048, spans};
}

/// Rebridging does the reverse. It never applies in the plane, and in a large globule more of its
/// searches come up empty.
NonLocalRate rebridge_rate(int dimension, double depth, int m) {
  if (dimension == 2) return {};
  const double interval = depth > 1 ? std::clamp(12 * std::sqrt(m / 1000.0), 12.0, 48.0) : 128;
  return {1 / interval, {512, 1024, 0.45}};
}

/// The plane has batches of double rebridges instead, each of which walks round the whole ring.
double planar_batch_rate(const SamplerSettings& settings, double depth) {
  if (settings.ensemble.dimension != 2 || depth < 0.9) return 0;
  if (!has_only_known_terms(settings.ensemble)) return 0;
  const double sweeps = settings.weight().has_terms() ? 64 : 32;  // up to about a tenth of the time
  return 1 / (sweeps * std::min<double>(settings.m, volume_of(settings.ensemble)));
}

}  // namespace

Rates tuned_rates(const SamplerSettings& settings) {
  Rates rates;
  rates.choices_per_side = choices_per_side(settings.ensemble.dimension, settings.beta);
  const double depth = collapse(settings);
  if (depth > 1.3) rates.longest_cached_ring *= 8;  // denser
  if (settings.ensemble.topology == Topology::any) {
    rates.pivot = pivot_rate(depth, settings.m);
    rates.rebridge = rebridge_rate(settings.ensemble.dimension, depth, settings.m);
    rates.planar_batches = planar_batch_rate(settings, depth);
  }
  return rates;
}

int lattice_capacity(const SamplerSettings& settings) {
  // A large cubic drop fills its bricks, and its table is cleared after every visit to the windows.
  const bool dense = settings.ensemble.dimension == 3 && collapse(settings) > 1.3;
  const int sites = static_cast<int>(std::min<double>(settings.m, volume_of(settings.ensemble)));
  return dense ? std::min(sites, std::max(50'000, sites / 4)) : sites;
}

}  // namespace ielp
