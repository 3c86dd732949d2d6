#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "lib/sampling/sampler/sampler.hpp"
#include "lib/sampling/sampler/vector_plan.hpp"

namespace ielp {

/// Visits to the windows, with the hash-set moves after each. The hash set stays the ring's home.
class VectorSampler final : public Sampler {
 public:
  /// Gives the plan for a run of that many attempts at M, or none to leave it to the hash-set
  /// moves.
  using Planner = std::function<std::optional<VectorPlan>(int m, std::uint64_t attempts)>;

  VectorSampler(const SamplerSettings& settings, std::unique_ptr<Sampler> home, Planner planner);

  /// Beyond those of the hash-set sampler.
  static std::size_t bytes_for(int m) {
    return sizeof(VectorSampler) + m + LengthWeight::bytes_for(m);
  }

  void load(std::span<const Step> ring) override { home_->load(ring); }
  std::span<const Step> ring() const override { return home_->ring(); }
  int contacts() override { return home_->contacts(); }
  void run(std::uint64_t attempts, int m, Generator random, Block& block,
           const Interrupt& interrupt = {}) override;

 private:
  void prepare(int m, std::uint64_t attempts);

  SamplerSettings settings_;
  std::unique_ptr<Sampler> home_;
  Planner planner_;
  std::pair<int, std::uint64_t> planned_for_;  ///< M and attempts
  std::optional<VectorPlan> plan_;
  std::optional<VectorMoves> moves_;
  Steps ring_;
  Block between_visits_;
};

}  // namespace ielp
