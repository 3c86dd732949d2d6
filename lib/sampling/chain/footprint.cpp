#include "lib/sampling/chain/footprint.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/phase.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/sampler/vector_sampler.hpp"

namespace ielp {

Footprint chain_footprint(const Campaign& campaign, int index) {
  const ChainId id = chain_id(campaign, index);
  const Storage& store = campaign.store;
  const auto [length, spread] = rough_length(campaign.model, id.beta, id.m);

  const auto rounds = static_cast<double>(campaign.run.rounds);
  const double blocks = std::min<double>(rounds, store.blocks);
  const double all_blocks = blocks + std::min<double>(campaign.run.warmup_rounds, 64);
  const double bins = blocks * (1 + 3.5 * spread);  // 7 standard deviations, even N only
  const double snapshots = std::min(rounds, blocks * store.snapshots_per_block);
  const double steps = length * (1 + std::min<double>(rounds, store.rings));
  const double knots = store.knots_every == 0
                           ? 0
                           : std::min(rounds / static_cast<double>(store.knots_every), 4 * bins);

  // The compressed sizes are measured ones.
  const double file =
      3500 + 70 * all_blocks + 2 * bins + 5.5 * snapshots + 0.33 * steps + 8 * knots;
  const double record = sizeof(Block) * all_blocks + 8 * bins + sizeof(Snapshot) * snapshots +
                        steps + sizeof(KnotCount) * knots;
  const SamplerSettings settings = sampler_settings(campaign, id);
  Footprint footprint = {.memory = static_cast<double>(sampler_bytes(settings)) + record + file,
                         .file = file};
  if (const auto plan = plan_vector_moves(settings, id.m, attempts_in_slice(campaign, 0))) {
    footprint.memory += static_cast<double>(VectorSampler::bytes_for(id.m));
    footprint.shared =
        static_cast<double>(VectorMoves::shared_bytes(campaign.model.dimension, id.m, plan->moves));
  }
  return footprint;
}

}  // namespace ielp
