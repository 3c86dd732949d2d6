#pragma once

#include "lib/base/instructions.hpp"
#include "lib/record/block.hpp"
#include "lib/sampling/vector/length_weight.hpp"
#include "lib/sampling/vector/plaquette.hpp"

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

/// Offers every plaquette of a window's interior its move, 256 in a step.
class Sweeper {
 public:
  /// `price` is for two more steps, in the demons' units. The ring has that many `anchors`.
  Sweeper(const Weight& weight, int dimension, int m, int price, int anchors);

  /// Draws the demons, for a ring that has just been put in a window.
  void start(int length, Generator& random);

  /// The clock's chances in one sweep.
  static int columns(int dimension, const WindowShape& shape) {
    return orientations(dimension) * shape.cell_count() / shape.brick[dimension - 1];
  }

  template <int D>
  void sweep(Window<D>& window, Generator& random, SampleClock& clock, Instructions cap);

  ContactDemons& demons() { return demons_; }
  int length() const { return weight_.length_at(log_weight_); }

 private:
  template <int D, int U, int V, bool kBends>
  class Pass;

  ContactDemons demons_;
  BendDemons bend_demons_;
  Fees fees_;
  Lanes likes_bends_;
  bool has_bends_;
  LengthWeight weight_;
  const LogWeight* log_weight_ = nullptr;  ///< the entry of the ring's length
  Metropolis metropolis_;
  int steps_since_draw_ = 0;
};

}  // namespace ielp
