#include "lib/sampling/chain/warmup.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/sampler/vector_plan.hpp"

namespace ielp {
namespace {

constexpr double kRounding = 1e-9;

/// A sweep is M attempts of the hash-set moves, or one sweep of the window.
double sweeps_per_round(const Campaign& campaign, const ChainId& id) {
  const auto plan =
      plan_vector_moves(sampler_settings(campaign, id), id.m, attempts_in_slice(campaign, 0));
  if (!plan) return static_cast<double>(campaign.run.attempts_per_round) / id.m;
  return static_cast<double>(slices_per_round(campaign) * plan->visits) * plan->moves.tight.sweeps;
}

/// A ring grows all along a tube, and then spreads by diffusion. At M = 3000 its span relaxes
/// in about 800 sweeps, in 3 x 3 planes as in 8 x 8.
double sweeps_to_spread(const Ensemble& ensemble, int m) {
  if (ensemble.box.open_axes(ensemble.dimension) != 1) return 0;
  double section = 1;
  for (const int planes : ensemble.box.planes) section *= std::max(planes, 1);
  const double width = std::pow(section, 1.0 / (ensemble.dimension - 1));
  const bool feels_walls = std::pow(m, 0.6) > width;
  return feels_walls ? static_cast<double>(m) * m / (500 * std::sqrt(width)) : 0;
}

/// A stiff ring grows only where it bends. Its N relaxes in 230 sweeps at 3 kT a bend, and in 1800
/// at 4.5. Beyond 6, no warm-up would do.
double sweeps_to_bend(const Ensemble& ensemble) {
  return 90 * std::exp(1.35 * std::min(ensemble.coupling<Bends>(), 6.0));
}

/// A drop must relax as it grows, and a swollen ring must have time for its longest pivots, which
/// pass rarely.
double sweeps_needed(const Ensemble& ensemble, const ChainId& id) {
  const double length = std::min<double>(id.m, 2 * volume_of(ensemble));
  const bool is_dense = is_globular(ensemble, id.beta) || 4 * id.m > volume_of(ensemble);
  // The outline of a drop in the plane relaxes in about 0.4 M sweeps.
  const double if_dense = ensemble.dimension == 2 ? 6 * length : length / 4;
  const double if_flexible =
      is_dense ? std::max(2000.0, if_dense) : std::max(500.0, 16 * std::sqrt(length));
  // A sweep has M attempts, which pass over the ring in a full cavity many times.
  return std::max({if_flexible, sweeps_to_spread(ensemble, id.m), sweeps_to_bend(ensemble)}) *
         (length / id.m);
}

double rounds_from_unit_square(const Campaign& campaign, const ChainId& id) {
  return sweeps_needed(campaign.model, id) / sweeps_per_round(campaign, id);
}

/// An open loop of N steps collapses in up to 4 N sweeps of the hash-set moves.
constexpr double kSweepsToSettlePerStep = 8;

/// A longer start would take a chain more than a few seconds.
constexpr std::size_t kLongestSettledStart = 2048;

}  // namespace

int m_for_start(const Campaign& campaign, const ChainId& id) {
  return std::min(id.m, 2 * static_cast<int>(campaign.model.start.size()));
}

double rounds_to_settle_start(const Campaign& campaign, const ChainId& id) {
  const Model& model = campaign.model;
  if (model.topology == Topology::fixed || model.start.size() == kShortestRing) return 0;
  return kSweepsToSettlePerStep * static_cast<double>(model.start.size()) *
         m_for_start(campaign, id) / static_cast<double>(campaign.run.attempts_per_round);
}

double warmup_rounds_with_start(const Campaign& campaign, const ChainId& id) {
  // The start settles in the half of the warm-up in which the ring grows.
  return rounds_from_unit_square(campaign, id) + 2 * rounds_to_settle_start(campaign, id);
}

bool takes_start(const Campaign& campaign, const ChainId& id) {
  if (campaign.model.start.size() <= kLongestSettledStart) return true;
  const double warmup = static_cast<double>(campaign.run.warmup_rounds) + kRounding;
  return warmup < rounds_from_unit_square(campaign, id) ||
         warmup >= warmup_rounds_with_start(campaign, id);
}

double warmup_rounds_needed(const Campaign& campaign, const ChainId& id) {
  return campaign.model.start.size() <= kLongestSettledStart
             ? warmup_rounds_with_start(campaign, id)
             : rounds_from_unit_square(campaign, id);
}

std::uint64_t warmup_rounds_needed(const Campaign& campaign) {
  double rounds = 0;
  for (int index = 0; index < campaign.chain_count() / campaign.ladder.replicas; ++index) {
    rounds = std::max(rounds, warmup_rounds_needed(campaign, chain_id(campaign, index)));
  }
  return static_cast<std::uint64_t>(std::ceil(rounds - kRounding));
}

}  // namespace ielp
