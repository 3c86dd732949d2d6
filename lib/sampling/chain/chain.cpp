#include "lib/sampling/chain/chain.hpp"

#include <cmath>

#include "lib/geometry/knot/knot.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "lib/record/series.hpp"
#include "lib/sampling/chain/warmup.hpp"
#include "lib/sampling/streams.hpp"

namespace ielp {

Chain::Chain(const Campaign& campaign, ChainRecord record, Instructions cap)
    : campaign_(&campaign),
      record_(std::move(record)),
      sampler_(make_sampler(sampler_settings(campaign, record_.id, cap))) {
  sampler_->load(record_.ring);
}

void Chain::run_slice(Progress at) {
  sample(at, this_round(), {});
  record_.ring.assign(sampler_->ring().begin(), sampler_->ring().end());
  adopted_contacts_.reset();
}

std::optional<Draft> Chain::draft(Progress at, const Draft* before, const Interrupt& interrupt) {
  Draft draft;
  if (at.slices > 0) draft.round = before != nullptr ? before->round : this_round();
  bool interrupted = false;
  sample(at, draft.round, [&] { return interrupted = interrupts(interrupt); });
  if (interrupted) return std::nullopt;
  draft.ring.assign(sampler_->ring().begin(), sampler_->ring().end());
  if (after_slice(*campaign_, at).slices == 0) draft.contacts = sampler_->contacts();
  return draft;
}

void Chain::adopt(Draft draft) {
  this_round() = std::move(draft.round);
  record_.ring = std::move(draft.ring);
  adopted_contacts_ = draft.contacts;
}

void Chain::sample(Progress at, Block& block, const Interrupt& interrupt) {
  const int m = at.rounds < growth_rounds(campaign_->run) ? m_while_growing(at) : id().m;
  block.is_warming_up = at.rounds < campaign_->run.warmup_rounds;
  sampler_->run(attempts_in_slice(*campaign_, at.slices), m,
                stream(campaign_->seed, Purpose::moves, id(), at.rounds, at.slices), block,
                interrupt);
  block.is_warming_up = false;
}

int Chain::m_while_growing(Progress at) const {
  const std::uint64_t slices = slices_per_round(*campaign_);
  const std::uint64_t rounds = growth_rounds(campaign_->run);
  const double share = static_cast<double>(at.rounds * slices + at.slices + 1) /
                       static_cast<double>(rounds * slices);
  const auto part_of = [](int whole, double part) {
    return static_cast<int>(std::ceil(std::min(part, 1.0) * whole));
  };
  if (const int start = record_.start_m; start > 0) {
    return std::min(id().m, start + part_of(id().m - start, share));
  }
  // An older version's chain may be further on, or may have taken a start that this one would not.
  const int held = static_cast<int>(sampler_->ring().size());
  if (!takes_start(*campaign_, id())) {
    return std::max({2 * kShortestRing, held, part_of(id().m, share)});
  }
  // A short warm-up still leaves a quarter of these rounds to the growth.
  const double settling =
      std::min(0.75, rounds_to_settle_start(*campaign_, id()) / static_cast<double>(rounds));
  return std::max(
      {m_for_start(*campaign_, id()), held, part_of(id().m, (share - settling) / (1 - settling))});
}

void Chain::measure(std::uint64_t round) {
  const std::span<const Step> ring = record_.ring;
  const int contact_count = contacts();
  this_round()[kContacts].add(contact_count);
  for (Observable each = 0; each < kObservables.size(); ++each) {
    const ObservableRow& row = kObservables[each];
    if (row.of == nullptr || campaign_->model.dimension < row.least_dimension) continue;
    this_round()[each].add(row.of(ring));
  }
  if (round < campaign_->run.warmup_rounds) return;

  const Storage& store = campaign_->store;
  const std::uint64_t measured = round - campaign_->run.warmup_rounds;
  this_round().snapshots.push_back(
      {length(), contact_count, static_cast<float>(this_round()[kRg2].sum)});
  if (store.knots_every > 0 && measured % store.knots_every == 0) {
    const KnotType type = identify_knot(ring);
    this_round().knots.push_back({type.name, length(), 1, static_cast<std::uint64_t>(contact_count),
                                  type.certain ? NameBasis::certain : NameBasis::homfly});
  }
  keep_ring(record_.kept_rings, ring, measured, store.rings);
}

void Chain::finish_round(std::uint64_t round) {
  note_ladder_end();
  this_round().rounds = 1;
  const std::uint64_t warmup = campaign_->run.warmup_rounds;
  if (round < warmup) {
    this_round().histogram = {};  // a round that ielp 1.0 began has one
    append_round(record_.warmup, this_round(), round, kWarmupBlocks, 1);
  } else {
    append_round(record_.blocks, this_round(), round - warmup, campaign_->store.blocks,
                 campaign_->store.snapshots_per_block);
  }
  this_round() = {};
}

void Chain::note_ladder_end() {
  const std::vector<int>& ladder = campaign_->ladder.m;
  if (id().m == ladder.front()) {
    this_round().round_trips += record_.last_end == LastEnd::top ? 1 : 0;
    record_.last_end = LastEnd::bottom;
  } else if (id().m == ladder.back() && record_.last_end == LastEnd::bottom) {
    record_.last_end = LastEnd::top;
  }
}

Traveller Chain::traveller() const { return {record_.ring, record_.last_end}; }

void Chain::receive(const Traveller& traveller) {
  sampler_->load(traveller.ring);
  record_.ring = traveller.ring;
  record_.last_end = traveller.last_end;
  adopted_contacts_.reset();
}

ChainRecord starting_record(const Campaign& campaign, int index) {
  ChainRecord record;
  record.id = chain_id(campaign, index);
  const auto& model = campaign.model;
  record.ring = takes_start(campaign, record.id)
                    ? model.start
                    : rotated_to_fit(unit_square(), model.box, model.dimension).value_or(Steps());
  return record;
}

SamplerSettings sampler_settings(const Campaign& campaign, const ChainId& id, Instructions cap) {
  return {.m = id.m,
          .beta = id.beta,
          .ensemble = static_cast<const Ensemble&>(campaign.model),
          .moves = campaign.run.moves,
          .instructions = cap};
}

}  // namespace ielp
