#pragma once

#include <string_view>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "tests/support/simulate.hpp"

namespace ielp::testing {

/// A campaign of free topology that names its rings in every round.
inline Campaign knot_campaign(double beta, std::vector<int> m, std::uint64_t rounds,
                              std::uint64_t attempts_per_round) {
  Campaign campaign;
  campaign.seed = 6;
  campaign.model.betas = {beta};
  campaign.ladder.m = std::move(m);
  campaign.run = {
      .rounds = rounds, .warmup_rounds = rounds / 8, .attempts_per_round = attempts_per_round};
  campaign.store.knots_every = 1;
  return campaign;
}

inline Campaign with_fixed(std::string_view knot, Campaign campaign) {
  campaign.model.topology = Topology::fixed;
  campaign.model.start = builtin_ring(knot).value_or(Steps{});
  campaign.model.knot = knot_identity(campaign.model.start);
  return campaign;
}

inline MergedLadder simulate_ladder(const Campaign& campaign) {
  return merge_results({simulate(campaign)}).ladders.front();
}

}  // namespace ielp::testing
