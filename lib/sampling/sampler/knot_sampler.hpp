#pragma once

#include <algorithm>
#include <memory>
#include <utility>

#include "lib/sampling/moves/guarded_pivots.hpp"
#include "lib/sampling/sampler/pivot_plan.hpp"

namespace ielp {

/// A coil of fixed knot: each run begins with guarded pivots, and leaves the rest to local moves.
template <bool kInteracting>
class KnotSampler final : public Sampler {
 public:
  KnotSampler(const SamplerSettings& settings, std::unique_ptr<Sampler> home, const PivotPlan& plan)
      : home_(std::move(home)),
        plan_(plan),
        pivots_(settings.m, settings.weight(),
                [axis = plan.view_axis](auto ring) { return prove_knot(ring, axis); }) {
    ring_.reserve(settings.m);
  }

  /// Beyond those of the hash-set sampler.
  static std::size_t bytes_for(int m) {
    return sizeof(KnotSampler) + m + GuardedPivots<kInteracting>::bytes_for(m);
  }

  void load(std::span<const Step> ring) override { home_->load(ring); }
  std::span<const Step> ring() const override { return home_->ring(); }
  int contacts() override { return home_->contacts(); }

  void run(std::uint64_t attempts, int m, Generator random, Block& block,
           const Interrupt& interrupt = {}) override {
    if (const int batches = draw_batches(attempts, random); batches > 0) {
      ring_.assign(ring().begin(), ring().end());
      if (!pivots_.run(ring_, batches, plan_.pivots_per_batch, plan_.spans, random,
                       block.moves[kPivot], interrupt)) {
        return;
      }
      if (!std::ranges::equal(ring_, ring())) home_->load(ring_);
    }
    home_->run(attempts, m, random, block, interrupt);
  }

 private:
  int draw_batches(std::uint64_t attempts, Generator& random) const {
    const double mean = plan_.batches_per_attempt * static_cast<double>(attempts);
    const int at_once = mean < plan_.fewest_batches ? plan_.fewest_batches : 1;
    return at_once * random.round(mean / at_once);
  }

  std::unique_ptr<Sampler> home_;
  PivotPlan plan_;
  GuardedPivots<kInteracting> pivots_;
  Steps ring_;
};

}  // namespace ielp
