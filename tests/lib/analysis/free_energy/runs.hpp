#pragma once

#include <cmath>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/estimate.hpp"
#include "tests/support/simulate.hpp"

namespace ielp::testing {

/// Standard errors that an estimate may lie from the truth.
inline constexpr double kTolerance = 4.5;

inline Campaign campaign_of(int dimension, double beta, std::vector<int> m, std::uint64_t rounds) {
  Campaign campaign;
  campaign.seed = 1;
  campaign.model.betas = {beta};
  campaign.model.dimension = dimension;
  campaign.ladder.m = std::move(m);
  campaign.run = {.rounds = rounds, .warmup_rounds = 200, .attempts_per_round = 512};
  return campaign;
}

inline MergedLadder ladder_of(const Campaign& campaign) {
  return merge_results({simulate(campaign)}).ladders.front();
}

inline double pull(const Estimate& estimate, double truth) {
  return (estimate.value - truth) / estimate.error;
}

/// The root mean square, which is 1 for the pulls of honest errors.
inline double rms(const std::vector<double>& values) {
  double sum = 0;
  for (const double value : values) sum += value * value;
  return std::sqrt(sum / static_cast<double>(values.size()));
}

}  // namespace ielp::testing
