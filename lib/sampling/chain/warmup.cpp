#include "lib/sampling/chain/warmup.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/sampler/vector_plan.hpp"

namespace ielp {
namespace {

/// A sweep is M attempts of the hash-set moves, or one sweep of the torus.
double sweeps_per_round(const Campaign& campaign, const ChainId& id) {
  const auto plan =
      plan_vector_moves(sampler_settings(campaign, id), id.m, attempts_in_slice(campaign, 0));
  if (!plan) return static_cast<double>(campaign.run.attempts_per_round) / id.m;
  return static_cast<double>(slices_per_round(campaign) * plan->visits) * plan->moves.tight.sweeps;
}

/// A drop must relax as it grows, and a swollen ring must have time for its longest pivots, which
/// pass rarely.
double sweeps_needed(int dimension, const ChainId& id) {
  return is_globular(dimension, id.beta) ? std::max(2000.0, id.m / 4.0)
                                         : std::max(500.0, 16 * std::sqrt(id.m));
}

}  // namespace

double warmup_rounds_needed(const Campaign& campaign, const ChainId& id) {
  return sweeps_needed(campaign.model.dimension, id) / sweeps_per_round(campaign, id);
}

std::uint64_t warmup_rounds_needed(const Campaign& campaign) {
  double rounds = 0;
  for (int index = 0; index < campaign.chain_count() / campaign.ladder.replicas; ++index) {
    rounds = std::max(rounds, warmup_rounds_needed(campaign, chain_id(campaign, index)));
  }
  return static_cast<std::uint64_t>(std::ceil(rounds - 1e-9));
}

}  // namespace ielp
