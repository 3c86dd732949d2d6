#pragma once

#include <algorithm>
#include <cmath>

#include "lib/moves/contacts.hpp"
#include "lib/moves/pivot.hpp"
#include "lib/moves/rebridge.hpp"
#include "lib/moves/span_distribution.hpp"
#include "lib/moves/weights.hpp"
#include "lib/ring/cursor_ring.hpp"
#include "lib/sampler/rates.hpp"

namespace ielp {

template <int D, bool kCountsContacts, class Weight = ElasticWeight>
class TunedSampler final : public Sampler {
 public:
  TunedSampler(const SamplerSettings& settings, const Rates& rates)
      : ring_(settings.m),
        lattice_(settings.m),
        rates_(rates),
        growth_factor_(settings.beta, 2 * std::log(settings.fugacity) +
                                          std::log(1.0 * rates.shrink / rates.grow_per_side)),
        flip_factor_(settings.beta),
        pivot_(settings.m / 2, settings.beta),
        pivot_spans_(rates.shortest_pivot, settings.m / 2, rates.pivot_decay),
        rebridge_searches_(rates.shortest_rebridge_search, settings.m, rates.rebridge_decay) {}

  void load(std::span<const Step> ring) override {
    ring_.assign(ring);
    lattice_.assign(ring_.cursor(), ring);
    if constexpr (kCountsContacts) contacts_ = lattice_.count_contacts(ring_.cursor(), ring);
  }

  std::span<const Step> ring() const override { return ring_.steps(); }

  int contacts() const override {
    return kCountsContacts ? contacts_ : lattice_.count_contacts(ring_.cursor(), ring());
  }

  [[gnu::flatten]] void run(std::uint64_t attempts, int m, Generator random,
                            Block& block) override {
    MoveTallies& tallies = block.moves;
    m_ = m;
    int until_pivot = rates_.attempts_per_pivot > 0 ? 1 : -1, until_rebridge = 1;
    while (attempts > 0) {
      const int batch = std::min<std::uint64_t>(attempts, kAttemptsPerSample);
      for (int i = 0; i < batch; ++i) {
        change_length(random.bits(), tallies);
        change_corner(random.bits(), tallies);
        if (--until_pivot == 0) {
          tallies[kPivot].count(pivot(random));
          until_pivot = rates_.attempts_per_pivot;
        }
        ring_.advance();
      }
      if (rates_.attempts_per_rebridge > 0 && (until_rebridge -= batch) <= 0) {
        tallies[kRebridge].count(rebridge(random));
        until_rebridge = rates_.attempts_per_rebridge;
      }
      sample_length(ring_.length(), block);
      attempts -= batch;
    }
  }

 private:
  void change_length(std::uint64_t bits, MoveTallies& tallies) {
    const unsigned choice = bits % kChoices;
    const bool at_u_turn = ring_.ahead(2) == opposite(ring_.ahead(0));
    if (choice < rates_.grow_per_side * kSides<D>) {
      tallies[kGrow].count(grow(sideways(ring_.ahead(0), choice % kSides<D>), to_unit(bits)));
    } else if (at_u_turn & (choice >= kChoices - rates_.shrink)) {
      tallies[kShrink].count(shrink(to_unit(bits)));
    }
  }

  void change_corner(std::uint64_t bits, MoveTallies& tallies) {
    if ((ring_.ahead(0) != ring_.ahead(1)) & (bits % kChoices < rates_.flip)) {
      tallies[kFlip].count(flip(to_unit(bits)));
    }
  }

  bool grow(Step side, double chance) {
    const Site<D> a = ring_.cursor() + side;
    const Site<D> b = a + ring_.ahead(0);
    if (lattice_.contains(a) | lattice_.contains(b)) return false;

    const int gained = kCountsContacts ? contacts_gained_by_growing(lattice_, a, b) : 0;
    const Ratio q = Weight::growth(m_, ring_.length());
    if (!(chance * q.denominator < q.numerator * growth_factor_(gained))) return false;

    ring_.push_out(side);
    lattice_.insert(a);
    lattice_.insert(b);
    contacts_ += gained;
    return true;
  }

  bool shrink(double chance) {
    if (ring_.length() == kShortestRing) return false;
    const Site<D> a = ring_.cursor() + ring_.ahead(0);
    const Site<D> b = a + ring_.ahead(1);

    const int lost = kCountsContacts ? contacts_lost_by_shrinking(lattice_, a, b) : 0;
    const Ratio q = Weight::growth(m_, ring_.length() - 2);
    if (!(chance * q.numerator * growth_factor_(lost) < q.denominator)) return false;

    ring_.pull_in();
    lattice_.erase(a);
    lattice_.erase(b);
    contacts_ -= lost;
    return true;
  }

  bool flip(double chance) {
    const Site<D> from = ring_.cursor() + ring_.ahead(0);
    const Site<D> to = ring_.cursor() + ring_.ahead(1);
    if (lattice_.contains(to)) return false;

    const int gained = kCountsContacts ? contacts_gained_by_flipping(lattice_, from, to) : 0;
    if (kCountsContacts && chance >= flip_factor_(gained)) return false;

    ring_.exchange_next_two();
    lattice_.erase(from);
    lattice_.insert(to);
    contacts_ += gained;
    return true;
  }

  bool pivot(Generator& random) {
    const int span = pivot_spans_.draw(random);
    if (span > ring_.length() - 2) return false;
    const auto gained = pivot_.attempt(lattice_, ring_.cursor(), ring_.steps().first(span), random);
    contacts_ += gained.value_or(0);
    return gained.has_value();
  }

  bool rebridge(Generator& random) {
    const int reach = std::min(rebridge_searches_.draw(random), ring_.length());
    const Step side = sideways(ring_.ahead(0), random.below(kSides<D>));
    return ielp::rebridge(lattice_, ring_.cursor(), ring_.steps().first(reach), side);
  }

  CursorRing<D> ring_;
  Occupancy<D> lattice_;
  int contacts_ = 0;
  int m_ = 0;
  Rates rates_;
  BoltzmannTable growth_factor_;
  BoltzmannTable flip_factor_;
  Pivot<D, kCountsContacts> pivot_;
  SpanDistribution pivot_spans_;
  SpanDistribution rebridge_searches_;
};

}  // namespace ielp
