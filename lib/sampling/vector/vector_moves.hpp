#pragma once

#include "lib/base/interrupt.hpp"
#include "lib/sampling/vector/batch_rebridge.hpp"
#include "lib/sampling/vector/sweeper.hpp"

namespace ielp {

/// A torus, and how long a ring stays on it.
struct Stay {
  Triple brick = {kSmallestBrick, kSmallestBrick, kSmallestBrick};
  Triple wall = {1, 1, 1};  ///< empty planes that a ring must leave
  int sweeps = 1;

  bool holds(const Triple& extent) const;
};

/// None of this may follow from the ring, the clock or the processor.
struct VectorSettings {
  Stay roomy;
  Stay tight;                   ///< a ring that fits it must fit the roomy one
  int pinned_sweeps = 1;        ///< on the roomy torus, in the time of the tight one's
  int price = 0;                ///< of two more steps, in the demons' units
  int sweeps_per_rebridge = 0;  ///< 0 keeps the knot type
};

enum class Visit : std::uint8_t { made, sat_out, interrupted };

/// A ring's visit to the bit planes: a short stay on a roomy torus, then a long one on a tight
/// torus, where a sweep costs less.
///
/// A stay keeps the model's distribution among the rings that fit its torus, because it refuses any
/// step after which the ring would not. The other rings must keep theirs, and count as many
/// samples. So one that is too large for the tight torus spends the time on the roomy one, with its
/// bounding box pinned. One that is too large for both sits the visit out. The roomy stay takes
/// rings into and out of the tight torus's reach, and the hash-set moves between visits do so for
/// the roomy one.
class VectorMoves {
 public:
  VectorMoves(const Weight& weight, int m, const VectorSettings& settings, Instructions cap);

  Visit visit(Steps& ring, std::uint64_t samples, Generator& random, Block& block,
              const Interrupt& interrupt = {});

  /// A torus holds nothing between visits, so all chains of a thread share one. It takes this much.
  static std::size_t shared_bytes(int m, const VectorSettings& settings);

 private:
  enum class Limits : std::uint8_t { walls, pinned };

  Visit stay_on(const Stay& stay, Limits bounds, Steps& ring, std::uint64_t samples,
                Generator& random, Block& block, const Interrupt& interrupt);

  VectorSettings settings_;
  Instructions cap_;
  Sweeper sweeper_;
};

}  // namespace ielp
