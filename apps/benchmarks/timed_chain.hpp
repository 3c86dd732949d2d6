#pragma once

#include <string>
#include <vector>

#include "lib/base/stats/estimate.hpp"
#include "lib/record/block.hpp"
#include "lib/record/campaign/campaign.hpp"

// One chain as a real campaign runs it, with the processor time that it takes.
namespace ielp {

struct TimedChain {
  double rho = kUnknown;
  double error = kUnknown;  ///< as the run itself reports it, before any widening
  double seconds = 0;       ///< of moving and measuring, after the warm-up
  std::vector<Block> blocks;
};

/// The campaign with these `table.key=value`, and the defaults for all else.
Campaign campaign_with(const std::vector<std::string>& overrides);

/// Runs the campaign's first chain for `run.rounds`, and then on until `least_seconds` are spent.
/// IELP_INSTRUCTIONS applies.
TimedChain time_chain(const Campaign& campaign, double least_seconds = 0);

}  // namespace ielp
