#pragma once

#include <cstdint>
#include <memory>
#include <span>

#include "lib/base/instructions.hpp"
#include "lib/base/interrupt.hpp"
#include "lib/base/random/generator.hpp"
#include "lib/model/weight.hpp"
#include "lib/record/block.hpp"
#include "lib/record/campaign/campaign.hpp"

namespace ielp {

struct SamplerSettings {
  int m = 0;
  double beta = 0;
  Ensemble ensemble{};
  MoveSet moves = MoveSet::tuned;
  GrowthRatio growth_ratio = elastic_growth_ratio;
  Instructions instructions = Instructions::avx512;  ///< a cap, which changes no digit

  Weight weight() const { return {ensemble, beta, growth_ratio}; }
};

/// One ring on its lattice, and the moves that change it. What it does next depends on `ring()`
/// alone, never on how that ring came to be there.
class Sampler {
 public:
  virtual ~Sampler() = default;

  virtual void load(std::span<const Step> ring) = 0;
  virtual std::span<const Step> ring() const = 0;
  virtual int contacts() = 0;

  /// Makes that many local attempts, with the non-local ones that go with them, and adds the
  /// tallies and the samples of N to `block`. `m` is the chain's M, or less while it is grown.
  /// After an interruption only `load` may follow, unless the interrupt itself called it.
  virtual void run(std::uint64_t attempts, int m, Generator random, Block& block,
                   const Interrupt& interrupt = {}) = 0;
};

/// Local attempts between two samples of N.
inline constexpr int kAttemptsPerSample = 32;

/// Local attempts between two questions to an interrupt: about 25 microseconds.
inline constexpr int kAttemptsPerQuestion = 1024;

/// Load a ring into it before anything else.
std::unique_ptr<Sampler> make_sampler(const SamplerSettings& settings);

/// The memory that such a sampler holds for its hash-set moves.
std::size_t sampler_bytes(const SamplerSettings& settings);

}  // namespace ielp
