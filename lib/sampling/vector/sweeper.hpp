#pragma once

#include "lib/base/instructions.hpp"
#include "lib/record/block.hpp"
#include "lib/sampling/vector/length_weight.hpp"
#include "lib/sampling/vector/plaquette.hpp"
#include "lib/sampling/vector/walls.hpp"

namespace ielp {

/// Spreads a number of samples of N evenly over a number of chances to take one.
class SampleClock {
 public:
  SampleClock(std::uint64_t samples, std::uint64_t chances, Block& block)
      : samples_(samples), chances_(chances), block_(&block) {}

  void tick(int length) {
    for (credit_ += samples_; credit_ >= chances_; credit_ -= chances_)
      block_->sample_length(length);
  }

 private:
  std::uint64_t samples_;
  std::uint64_t chances_;
  std::uint64_t credit_ = 0;
  Block* block_;
};

/// Offers every plaquette of the torus its move, 256 in a step.
class Sweeper {
 public:
  /// `price` is for two more steps, in the demons' units.
  Sweeper(const Weight& weight, int m, int price);

  /// Draws the demons, for a ring that has just been put on the torus.
  void start(int length, Generator& random);

  /// The clock's chances in one sweep.
  static int columns(const Torus& torus) { return 3 * torus.brick()[0] * torus.brick()[1]; }

  void sweep(Torus& torus, Walls& walls, Generator& random, SampleClock& clock, Instructions cap);

  Demons& demons() { return demons_; }
  int length() const { return weight_.length_at(log_weight_); }

 private:
  template <int U, int V>
  class Pass;

  Demons demons_;
  Tariff tariff_;
  LengthWeight weight_;
  const LogWeight* log_weight_ = nullptr;  ///< the entry of the ring's length
  Metropolis metropolis_;
  int steps_since_draw_ = 0;
};

}  // namespace ielp
