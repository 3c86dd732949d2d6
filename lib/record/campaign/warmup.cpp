#include "lib/record/campaign/warmup.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/phase.hpp"

namespace ielp {

std::uint64_t warmup_rounds_needed(const Campaign& campaign) {
  const double m = campaign.ladder.m.back();
  const bool globular = is_globular(campaign.model.dimension, campaign.model.betas.back());
  // In sweeps of M attempts. A drop must relax as it grows, and a swollen ring must have time for
  // its longest pivots, which pass rarely.
  const double sweeps = globular ? std::max(2000.0, m / 4) : std::max(500.0, 16 * std::sqrt(m));
  return static_cast<std::uint64_t>(
      std::ceil(sweeps * m / static_cast<double>(campaign.run.attempts_per_round)));
}

}  // namespace ielp
