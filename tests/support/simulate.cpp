#include "tests/support/simulate.hpp"

#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/ladder/swap.hpp"

namespace ielp::testing {
namespace {

void swap_all_pairs(std::vector<Chain>& chains, const SwapStep& step) {
  for (int lower = 0; lower < std::ssize(chains); ++lower) {
    const int upper = step.partner(lower).value_or(-1);
    if (upper < lower) continue;
    const bool accepted =
        step.accepts(lower, step.offer(chains[lower]), upper, step.offer(chains[upper]));
    chains[lower].count_swap(step.kind(), accepted);
    if (!accepted) continue;
    const Traveller rising = chains[lower].traveller();
    chains[lower].receive(chains[upper].traveller());
    chains[upper].receive(rising);
  }
}

}  // namespace

Result simulate(const Campaign& campaign) {
  std::vector<Chain> chains;
  chains.reserve(campaign.chain_count());
  for (int index = 0; index < campaign.chain_count(); ++index) {
    chains.emplace_back(campaign, starting_record(campaign, index));
  }

  for (std::uint64_t round = 0; round < campaign.total_rounds(); ++round) {
    for (Chain& chain : chains) {
      for (std::uint64_t slice = 0; slice < slices_per_round(campaign); ++slice) {
        chain.run_slice({round, slice});
      }
      chain.measure(round);
    }
    swap_all_pairs(chains, SwapStep(campaign, kSwap, round));
    if (campaign.ladder.beta_swaps) swap_all_pairs(chains, SwapStep(campaign, kBetaSwap, round));
    for (Chain& chain : chains) chain.finish_round(round);
  }

  Result result;
  result.name = "simulation";
  result.info.campaign = campaign;
  result.info.progress.rounds = campaign.total_rounds();
  for (Chain& chain : chains) result.chains.push_back(chain.record());
  return result;
}

}  // namespace ielp::testing
