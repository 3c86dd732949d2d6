#pragma once

#include <vector>

#include "lib/model/weight.hpp"
#include "lib/record/tally.hpp"
#include "lib/sampling/moves/double_rebridge.hpp"
#include "lib/sampling/vector/passage.hpp"

namespace ielp {

/// Many rebridges for one walk round the ring.
///
/// A candidate is a plaquette with two opposite bonds and no other. It is rebridged if they point
/// the same way along the ring, and its bends pass a Metropolis test. That is its own inverse.
/// Plaquettes of one colour of a checkerboard share no bond, so their candidates stay candidates,
/// and a choice among them depends on nothing that the batch changes. A rebridge reverses a stretch
/// of the ring, but only the order of the candidates' bonds need be kept up.
///
/// In the plane no candidate can be rebridged alone, so they make double rebridges.
template <int D>
class BatchRebridge {
 public:
  static std::size_t bytes_for(int m) { return m * (sizeof(BatchBond) + sizeof(Address) / 8); }

  Tally run(Window<D>& window, RingPassage<D>& passage, const Weight& weight, int length,
            Generator& random, Instructions cap);

 private:
  struct Candidate {
    Address corner;
    int axis;  ///< of its bonds
  };

  template <int U, int V>
  void list_candidates(const Window<D>& window, int colour);
  void thin_out(Generator& random);
  void order_bonds(const Window<D>& window, const RingPassage<D>& passage, int length, int axes);
  static double exchange_bonds(Window<D>& window, Candidate& candidate, int axes,
                               double bend_energy);
  bool rebridge(Window<D>& window, int candidate, int axes, double bend_energy, Generator& random);

  std::vector<Candidate> candidates_;
  std::vector<BatchBond>
      bonds_;  ///< in the ring's order. The low bit is 1 if it points up its axis.
  DoubleRebridge double_rebridge_;
};

}  // namespace ielp
