#include "lib/sampling/chain/inheritance.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <optional>

#include "lib/base/error.hpp"
#include "lib/base/random/philox.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/model/fields.hpp"
#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/chain/warmup.hpp"

namespace ielp {
namespace {

// In shares of a fresh start's warm-up, of which half is growth and half is settling.
constexpr double kToLeaveOwnRing = 0.25;
constexpr double kToLeaveSharedRing = 0.5;
constexpr double kPerUnitOfBeta = 4;

/// Two replicas that part from one ring are then correlated by about exp(-8).
constexpr double kTausToPart = 4;
/// A tau from a poor sampler says little about a better one.
constexpr double kMostWarmupsToPart = 4;

double distance(const ChainId& from, const ChainId& to) {
  return std::abs(to.m - from.m) / static_cast<double>(to.m) +
         kPerUnitOfBeta * std::abs(to.beta - from.beta);
}

/// A long ring that collapses freezes into a necklace of drops, and a large globule that swells is
/// left with its knots. Growing anew is quicker than undoing either.
bool changes_phase(const Ensemble& ensemble, const ChainId& from, double beta) {
  constexpr double kClearlyADrop = 2;
  const double theta = rough_theta_point(ensemble);
  const auto depth = [&](double b) { return std::sqrt(from.m) * (b - theta); };
  const double deeper = depth(std::max(from.beta, beta));
  return deeper > kClearlyADrop && depth(std::min(from.beta, beta)) < deeper / 2;
}

int chains_per_replica(const Campaign& campaign) {
  return campaign.chain_count() / campaign.ladder.replicas;
}

/// The rings of one earlier (beta, M) that a chain can hold.
struct Pool {
  const ChainRecord* chain = nullptr;  ///< of the first replica
  std::vector<const Steps*> current;   ///< of different replicas, and so independent
  std::vector<const Steps*> kept;

  /// Replicas take the independent rings, then kept ones that lie far apart, then all over again.
  const Steps* ring_for(std::size_t replica, std::size_t replicas) const {
    const std::size_t wanted = replicas - std::min(replicas, current.size());
    const std::size_t used = std::min(wanted, kept.size());
    const std::size_t place = replica % (current.size() + used);
    if (place < current.size()) return current[place];
    return kept[(place - current.size()) * kept.size() / used];
  }
};

Pool pool_at(const Result& earlier, int place, int m, double missing_at_first_round) {
  const Campaign& campaign = earlier.info.campaign;
  Pool pool{&earlier.chains[place], {}, {}};
  for (int index = place; index < campaign.chain_count(); index += chains_per_replica(campaign)) {
    const ChainRecord& chain = earlier.chains[index];
    if (std::ssize(chain.ring) <= m) pool.current.push_back(&chain.ring);
    if (missing_at_first_round > 0) continue;
    for (const KeptRing& kept : chain.kept_rings) {
      if (std::ssize(kept.steps) <= m) pool.kept.push_back(&kept.steps);
    }
  }
  return pool;
}

std::optional<Pool> nearest_pool(const Result& earlier, const ChainId& id,
                                 double missing_at_first_round) {
  const Campaign& campaign = earlier.info.campaign;
  std::vector<std::pair<double, int>> places;
  for (int place = 0; place < chains_per_replica(campaign); ++place) {
    const ChainId& from = earlier.chains[place].id;
    if (changes_phase(campaign.model, from, id.beta)) continue;
    places.emplace_back(distance(from, id), place);
  }
  std::ranges::sort(places);
  for (const auto& [how_far, place] : places) {
    Pool pool = pool_at(earlier, place, id.m, missing_at_first_round);
    if (!pool.current.empty() || !pool.kept.empty()) return pool;
  }
  return std::nullopt;
}

}  // namespace

void require_same_model(const Model& model, const Result& earlier) {
  const Model& old = earlier.info.campaign.model;
  const auto require_same = [&](const std::string& key, const auto& there, const auto& here) {
    if (there == here) return;
    refuse(
        "cannot start from {}: model.{} is {} there and {} here. Undo the change, or leave out "
        "--from.",
        earlier.name, key, there, here);
  };
  if (const Field* field = differing_field(old, model)) {
    require_same(field->name, field->text(old), field->text(model));
  }
  if (model.topology == Topology::any) return;
  require_same("start, which fixes the topology,", "the knot " + old.knot,
               "the knot " + model.knot);
  if (model.start == old.start) return;
  const std::string hand = identify_knot(model.start).handed;
  if (hand != identify_knot(old.start).handed || hand.find('?') != std::string::npos) {
    refuse(
        "cannot start from {}: model.start is another ring there, which may be the mirror image "
        "of this {}. Use the same model.start.",
        earlier.name, hand);
  }
}

std::uint64_t inherited_seed(const Campaign& campaign, const RunInfo& earlier) {
  PhiloxBlock state = {earlier.progress.rounds, 0, 0, 0};
  for (const Campaign* each : {&campaign, &earlier.campaign}) {
    state = philox(state, {0, each->seed});
    state = philox(state, {1, static_cast<std::uint64_t>(each->ladder.replicas)});
    for (const double beta : each->model.betas) {
      state = philox(state, {2, std::bit_cast<std::uint64_t>(beta + 0.0)});
    }
    for (const int m : each->ladder.m) state = philox(state, {3, static_cast<std::uint64_t>(m)});
  }
  return state[0] >> 11;  // 53 bits, which a double holds
}

double warmup_missing(const RunInfo& info, std::uint64_t rounds_done) {
  const std::uint64_t needed =
      std::max(info.campaign.run.warmup_rounds,
               info.origin ? info.origin->warmup_needed : warmup_rounds_needed(info.campaign));
  if (rounds_done >= needed) return 0;
  return 1 - static_cast<double>(rounds_done) / static_cast<double>(needed);
}

Inheritance::Inheritance(const Campaign& campaign, const Result& earlier,
                         const std::function<double(const ChainRecord&)>& tau)
    : starts_(campaign.chain_count()) {
  const RunInfo& old = earlier.info;
  const double missing = warmup_missing(old, old.progress.rounds);
  const double missing_at_first_round = warmup_missing(old, old.campaign.run.warmup_rounds);
  const bool was_growing = old.progress.rounds < growth_rounds(old.campaign.run);
  const double rounds_per_old_round = static_cast<double>(old.campaign.run.attempts_per_round) /
                                      static_cast<double>(campaign.run.attempts_per_round);
  const auto longest_parting =
      kMostWarmupsToPart * static_cast<double>(ielp::warmup_rounds_needed(campaign));
  const int replicas = campaign.ladder.replicas;
  const int places = chains_per_replica(campaign);

  for (int place = 0; place < places; ++place) {
    const ChainId id = chain_id(campaign, place);
    const double fresh = ielp::warmup_rounds_needed(campaign, id);
    const std::optional<Pool> pool = nearest_pool(earlier, id, missing_at_first_round);
    if (!pool) {
      warmup_ = std::max(warmup_, fresh);
      continue;
    }
    for (int replica = 0; replica < replicas; ++replica) {
      const Steps* ring = pool->ring_for(replica, replicas);
      const int reached = was_growing ? static_cast<int>(ring->size()) : pool->chain->id.m;
      starts_[replica * places + place] = {ring, std::min(reached, id.m)};
    }
    const bool shared = std::ssize(pool->current) < replicas;
    const double old_tau = tau(*pool->chain);
    const double to_leave = !shared               ? kToLeaveOwnRing
                            : std::isnan(old_tau) ? 1
                                                  : kToLeaveSharedRing;
    const double share = to_leave + distance(pool->chain->id, id) + (was_growing ? 1 : missing);
    warmup_ = std::max(warmup_, fresh * std::min(1.0, share));
    // Also with one replica: another run may start from this ring, or the earlier one go on.
    const double parting = kTausToPart * old_tau * rounds_per_old_round;
    if (parting > warmup_) warmup_ = std::max(warmup_, std::min(parting, longest_parting));
  }
}

ChainRecord Inheritance::starting_record(const Campaign& campaign, int index) const {
  ChainRecord record = ielp::starting_record(campaign, index);
  if (const Start& start = starts_[index]; start.ring != nullptr) {
    record.ring = *start.ring;
    record.start_m = start.m;
  }
  return record;
}

std::uint64_t Inheritance::warmup_rounds_needed() const {
  return static_cast<std::uint64_t>(std::ceil(warmup_ - 1e-9));
}

int Inheritance::chains_without_ring() const {
  return static_cast<int>(std::ranges::count(starts_, nullptr, &Start::ring));
}

}  // namespace ielp
