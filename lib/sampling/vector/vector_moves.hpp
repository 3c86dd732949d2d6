#pragma once

#include "lib/base/interrupt.hpp"
#include "lib/sampling/vector/sweeper.hpp"

namespace ielp {

/// A window, and how long a ring stays in it.
struct Stay {
  WindowShape shape;
  Point planes{};  ///< of its interior: two fewer than its sides at most
  int sweeps = 1;
};

/// None of this may follow from the ring, the clock or the processor.
struct VectorSettings {
  Stay roomy;
  Stay tight;
  int anchors = 1;
  int sweeps_per_drift = 1;     ///< of the anchors
  int price = 0;                ///< of two more steps, in the demons' units
  int sweeps_per_rebridge = 0;  ///< 0 keeps the knot type
};

enum class Visit : std::uint8_t {
  made,
  sat_out,  ///< so much of the ring was outside the roomy window that it hardly moved
  interrupted
};

/// The terms of the energy that the lanes can count. A model with any other gets the hash-set
/// moves.
bool vector_moves_serve(const Ensemble& ensemble);

/// A ring's visit to the bit planes: a short stay in a roomy window, then a long one in a tight
/// window, where a sweep costs less.
///
/// What lies outside a window stands still, so a stay keeps the model's distribution whatever the
/// ring. The tight window holds the drop and its surface, and the roomy one its tendrils too.
class VectorMoves {
 public:
  VectorMoves(const Weight& weight, int dimension, int m, const VectorSettings& settings,
              Instructions cap);

  Visit visit(Steps& ring, std::uint64_t samples, Generator& random, Block& block,
              const Interrupt& interrupt = {});

  /// A window holds nothing between visits, so all chains of a thread share one. It takes this
  /// much.
  static std::size_t shared_bytes(int dimension, int m, const VectorSettings& settings);

 private:
  template <int D>
  Visit stay_in(const Stay& stay, Steps& ring, std::uint64_t samples, Generator& random,
                Block& block, const Interrupt& interrupt);

  Weight weight_;
  int dimension_;
  VectorSettings settings_;
  Instructions cap_;
  Sweeper sweeper_;
};

}  // namespace ielp
