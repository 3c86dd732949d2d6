#include "apps/benchmarks/timed_chain.hpp"

#include <ctime>

#include "apps/cli/instruction_cap.hpp"
#include "io/campaign/resolve.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/chain/chain.hpp"

namespace ielp {
namespace {

double processor_seconds() { return static_cast<double>(std::clock()) / CLOCKS_PER_SEC; }

void run_round(Chain& chain, const Campaign& campaign, std::uint64_t round) {
  for (std::uint64_t slice = 0; slice < slices_per_round(campaign); ++slice) {
    chain.run_slice({round, slice});
  }
  chain.measure(round);
  chain.finish_round(round);
}

}  // namespace

Campaign campaign_with(const std::vector<std::string>& overrides) {
  Settings settings("", "the benchmark");
  for (const std::string& setting : overrides) settings.override_with(setting);
  return resolve(settings);
}

TimedChain time_chain(const Campaign& campaign, double least_seconds) {
  Chain chain(campaign, starting_record(campaign, 0), instruction_cap());
  std::uint64_t round = 0;
  while (round < campaign.run.warmup_rounds) run_round(chain, campaign, round++);
  const double start = processor_seconds();
  while (round < campaign.total_rounds() || processor_seconds() < start + least_seconds) {
    run_round(chain, campaign, round++);
  }
  const double seconds = processor_seconds() - start;
  const SeriesSummary length = summarize_chain(chain.record().blocks, kLength);
  return {1 - length.value / chain.id().m, length.rough_error / chain.id().m, seconds,
          chain.record().blocks};
}

}  // namespace ielp
