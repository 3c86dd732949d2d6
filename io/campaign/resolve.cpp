#include "io/campaign/resolve.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <random>

#include "io/campaign/keys.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/record/campaign/limits.hpp"
#include "lib/sampling/chain/warmup.hpp"

namespace ielp {
namespace {

/// Of 53 bits, so that it survives tools that read every number as a double.
std::uint64_t fresh_seed() {
  std::random_device system;
  return std::uniform_int_distribution<std::uint64_t>(1, (std::uint64_t{1} << 53) - 1)(system);
}

void resolve_run(const Settings& settings, const Campaign* stored, Campaign& campaign) {
  Schedule& run = campaign.run;
  const auto rounds = settings.integer("run.rounds", 1, kMaxAttempts);
  if (!rounds) settings.miss("run.rounds", "rounds = 10000");
  run.rounds = *rounds;
  run.moves = static_cast<MoveSet>(settings.choice("run.moves", kMoveSetNames).value_or(0));
  run.attempts_per_round =
      settings.integer("run.attempts_per_round", 1, kMaxAttempts)
          .value_or(stored != nullptr ? stored->run.attempts_per_round
                                      : std::max(20'000, 40 * campaign.ladder.m.back()));
  const auto warmup = settings.integer("run.warmup_rounds", 0, kMaxAttempts);
  run.warmup_rounds = warmup              ? *warmup
                      : stored != nullptr ? stored->run.warmup_rounds
                                          : warmup_rounds_needed(campaign);
  if (campaign.total_rounds() > kMaxAttempts / run.attempts_per_round) {
    settings.reject("run.rounds",
                    fmt::format("with run.warmup_rounds = {} and run.attempts_per_round = {}, a "
                                "chain would pass the limit of 1e18 attempts. Lower one of them",
                                run.warmup_rounds, run.attempts_per_round));
  }
}

/// Thousands of chains keep less each, so that the file stays within a few hundred megabytes.
Storage default_storage(int chains) {
  Storage store;
  while (store.blocks > 32 && chains * store.blocks > 1 << 17) store.blocks /= 2;
  while (store.snapshots_per_block > 16 &&
         chains * store.blocks > (1 << 24) / store.snapshots_per_block) {
    store.snapshots_per_block /= 2;
  }
  return store;
}

Storage resolve_store(const Settings& settings, Storage store, int dimension) {
  const auto power_of_two = [&settings](const char* key, int low, int high, int fallback) {
    const auto value = static_cast<unsigned>(settings.integer(key, low, high).value_or(fallback));
    if (!std::has_single_bit(value)) {
      settings.reject(key,
                      fmt::format("it must be a power of two, such as {}", std::bit_ceil(value)));
    }
    return static_cast<int>(value);
  };
  store.blocks = power_of_two("store.blocks", 2, 4096, store.blocks);
  store.snapshots_per_block =
      power_of_two("store.snapshots_per_block", 1, 16384, store.snapshots_per_block);
  store.knots_every =
      settings.integer("store.knots_every", 0, kMaxAttempts).value_or(store.knots_every);
  store.rings = static_cast<int>(settings.integer("store.rings", 0, 100'000).value_or(store.rings));
  if (settings.has("store.knots_every") && store.knots_every > 0 && dimension != 3) {
    settings.reject("store.knots_every", "rings are knotted only in 3 dimensions. Remove the key");
  }
  return store;
}

}  // namespace

Campaign resolve(const Settings& settings, const Campaign* stored) {
  Campaign campaign;
  const auto seed = settings.integer("seed", 0, std::numeric_limits<std::int64_t>::max());
  campaign.seed = seed ? *seed : stored != nullptr ? stored->seed : fresh_seed();
  campaign.model = resolve_model(settings);
  campaign.ladder = resolve_ladder(settings, campaign.model, stored);
  // Naming a long ring takes seconds, so a ladder that cannot hold it is refused first.
  if (campaign.model.dimension == 3) campaign.model.knot = knot_identity(campaign.model.start);
  resolve_run(settings, stored, campaign);
  campaign.store = resolve_store(
      settings, stored != nullptr ? stored->store : default_storage(campaign.chain_count()),
      campaign.model.dimension);
  return campaign;
}

}  // namespace ielp
