#pragma once

#include <algorithm>
#include <optional>
#include <variant>

#include "lib/sampling/moves/local_moves.hpp"
#include "lib/sampling/moves/pivot.hpp"
#include "lib/sampling/moves/planar_rebridge.hpp"
#include "lib/sampling/moves/rebridge.hpp"
#include "lib/sampling/moves/span_distribution.hpp"
#include "lib/sampling/sampler/rates.hpp"

namespace ielp {

/// The efficient scheme: a cursor sweeps along the ring with local moves, and pauses at fixed
/// intervals for pivots and rebridges. At beta = 0 it is not `kInteracting` and ignores contacts.
template <int D, bool kInteracting>
class TunedSampler final : public Sampler {
 public:
  TunedSampler(const SamplerSettings& settings, const Rates& rates)
      : ring_(settings.m),
        lattice_(lattice_capacity(settings)),
        rates_(rates),
        instructions_(settings.instructions),
        weight_(settings.weight()),
        local_moves_(settings.ensemble.is_plain()
                         ? Local(std::in_place_index<0>, weight_, rates.choices_per_side)
                         : Local(std::in_place_index<1>, weight_, rates.choices_per_side)),
        pivot_(settings.m / 2, weight_, kPivotsPerSymmetry),
        rebridge_(settings.m / 2 + 1, weight_),
        pivot_spans_(rates.pivot.spans, settings.m / 2),
        rebridge_spans_(rates.rebridge.spans, settings.m) {
    if (rates.planar_batches > 0) planar_rebridge_.emplace(settings.m, weight_);
  }

  static std::size_t bytes_for(const SamplerSettings& settings) {
    const int m = settings.m;
    return sizeof(TunedSampler) + CursorRing<D>::bytes_for(m) +
           BrickTable<D>::bytes_for(lattice_capacity(settings)) + m / 2 +
           (settings.weight().has_terms() ? m / 2 : 0) +
           (tuned_rates(settings).planar_batches > 0 ? PlanarRebridge::bytes_for(m) : 0);
  }

  void load(std::span<const Step> ring) override {
    ring_.assign(ring);
    lattice_.clear();
    if constexpr (kInteracting) {
      contacts_ = update_path_counting_pairs(lattice_, ring_.cursor(), ring, 1) - ring_.length();
    } else {
      update_path(lattice_, ring_.cursor(), ring, 1);
    }
  }

  std::span<const Step> ring() const override { return ring_.steps(); }

  int contacts() override {
    return kInteracting ? contacts_ : count_contacts(lattice_, ring_.cursor(), ring());
  }

  void run(std::uint64_t attempts, int m, Generator random, Block& block,
           const Interrupt& interrupt = {}) override {
    walls_.place(weight_.box(), ring_.cursor(), ring_.steps(), random);
    while (attempts > 0) {
      const auto batch = static_cast<int>(std::min<std::uint64_t>(attempts, kAttemptsPerSample));
      run_batch(batch, m, random, block.moves);
      block.sample_length(ring_.length());
      attempts -= batch;
      if (attempts % kAttemptsPerQuestion < kAttemptsPerSample && interrupts(interrupt)) return;
    }
  }

 private:
  using Local = std::variant<LocalMoves<D, kInteracting, true>, LocalMoves<D, kInteracting, false>>;
  static_assert(kAttemptsPerSample <= LocalMoves<D, kInteracting, true>::kMostAttempts);
  static constexpr int kPivotsPerSymmetry = 8;

  void run_batch(int attempts, int m, Generator& random, MoveTallies& tallies) {
    if (ring_.length() > rates_.longest_cached_ring) {
      prefetch_along<kAttemptsPerSample>(lattice_, ring_.cursor(), ring_.steps());
    }
    const auto sweep = [&](auto& moves) {
      run_scalar_compiled_for(instructions_, [&] {
        contacts_ += moves.sweep(ring_, lattice_, walls_, m, attempts, random, tallies);
      });
    };
    std::visit(sweep, local_moves_);
    for (int left = random.round(attempts * rates_.pivot.per_attempt); left > 0; --left) {
      run_scalar_compiled_for(instructions_, [&] { tallies[kPivot].count(pivot(random)); });
      step_on();
    }
    for (int left = random.round(attempts * rates_.rebridge.per_attempt); left > 0; --left) {
      tallies[kRebridge].count(rebridge(random));
      step_on();
    }
    if constexpr (D == 2) {
      if (planar_rebridge_ && random.unit() < attempts * rates_.planar_batches) {
        tallies[kRebridge] += planar_rebridge_->run(ring_, random);
      }
    }
  }

  bool pivot(Generator& random) {
    const int span = pivot_spans_.draw(random);
    if (span > ring_.length() - 2) return false;
    const auto gained = pivot_.attempt(lattice_, walls_, ring_.cursor(), ring_.steps().first(span),
                                       ring_.steps().subspan(span), random);
    contacts_ += gained.value_or(0);
    return gained.has_value();
  }

  bool rebridge(Generator& random) {
    // A twin further than half way round finds this bond when the cursor gets there.
    const int reach = std::min(rebridge_spans_.draw(random), ring_.length() / 2 + 1);
    const Step side = sideways(ring_.ahead(0), random.below(kSides<D>));
    return rebridge_.attempt(lattice_, ring_, side, reach, random);
  }

  void step_on() {
    ring_.make_room(1);
    ring_.advance();
  }

  CursorRing<D> ring_;
  LatticeFor<D, kInteracting> lattice_;
  int contacts_ = 0;
  Rates rates_;
  Instructions instructions_;
  Weight weight_;
  BoxWalls<D> walls_;
  Local local_moves_;
  Pivot<D, kInteracting> pivot_;
  Rebridge<D> rebridge_;
  std::optional<PlanarRebridge> planar_rebridge_;
  SpanDistribution pivot_spans_;
  SpanDistribution rebridge_spans_;
};

}  // namespace ielp
