#pragma once

#include <vector>

#include "lib/record/tally.hpp"
#include "lib/sampling/vector/passage.hpp"

namespace ielp {

/// Many rebridges for one walk round the ring.
///
/// A candidate is a plaquette with two opposite bonds and no other. It is rebridged if they point
/// the same way along the ring. That keeps the weight and is its own inverse. Plaquettes of one
/// colour of a checkerboard share no bond, so their candidates stay candidates, and a choice among
/// them depends on nothing that the batch changes. A rebridge reverses a stretch of the ring, but
/// only the order of the candidates' bonds need be kept up.
class BatchRebridge {
 public:
  static std::size_t bytes_for(int m) { return m * (sizeof(Bond) + sizeof(Address) / 8); }

  Tally run(Torus& torus, Walk& walk, int length, Generator& random, Instructions cap);

 private:
  /// Twice the number of its candidate, plus 1 if it points up its axis.
  using Bond = std::int16_t;

  struct Candidate {
    Address corner;
    int axis;  ///< of its bonds
  };

  template <int U, int V>
  void list_candidates(const Torus& torus, int colour);
  void thin_out(Generator& random);
  void order_bonds(const Torus& torus, const Walk& walk, int length, int axes);
  bool reconnect(int candidate);

  std::vector<Candidate> candidates_;
  std::vector<Bond> bonds_;  ///< in the ring's order
};

}  // namespace ielp
