#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "lib/geometry/ring/cursor_ring.hpp"
#include "lib/model/weight.hpp"
#include "lib/record/tally.hpp"
#include "lib/sampling/moves/double_rebridge.hpp"

namespace ielp {

/// Plaquettes that share no bond: one colour of a checkerboard up to an empty row, the seam, and
/// the other colour beyond it. Without a seam, the rings that fill 6 x 6 sites would fall into 15
/// classes that no move joins.
struct Checkerboard {
  unsigned colour = 0;  ///< of the plaquettes' low corners, with 0 for the ring's first site
  int axis = 0;
  int seam = 0;  ///< the coordinate of its low corners along `axis`, from the ring's first site
};

/// A batch of double rebridges on the steps of a ring in the plane. No site changes, so neither
/// the lattice nor the walls are asked.
///
/// The moves keep the number of bonds of every plaquette of their board, and whether those touch,
/// so they cannot change the list.
class PlanarRebridge {
 public:
  PlanarRebridge(int max_length, const Weight& weight);
  static std::size_t bytes_for(int max_length);

  /// As many attempts as there are plaquettes on the list of a random board. The cursor then goes
  /// to a random bond and direction, so where it stood plays no part.
  Tally run(CursorRing<2>& ring, Generator& random);

  /// Lists the board's plaquettes that have two opposite bonds and no other, or in a long ring a
  /// random share of them, and returns how many.
  int list(std::span<const Step> ring, Checkerboard board, Generator& random);

  /// For the ring just listed, if that gave any plaquette. Its first site stays where it is.
  Tally rewire(std::span<Step> ring, int attempts, Generator& random);

 private:
  /// A bond that touches no other of its plaquette.
  struct LoneBond {
    std::uint64_t plaquette;
    int step;
    Step side;  ///< on which the plaquette lies
  };

  /// A listed bond and the stretch up to the next, as a range of `steps_`.
  struct Piece {
    int begin;
    int end;
    Step exchanged;  ///< what the bond would become
  };

  int find_lone_bonds(std::span<const Step> ring, Checkerboard board, Generator& random);
  void find_twins(int lone_bonds);
  const Piece& piece_at(int place) const { return pieces_[order_[place]]; }
  void append_ends_of_arc(int from, int to, Steps& out) const;
  double ln_ratio(int a, int b);

  Weight weight_;
  DoubleRebridge rebridge_;
  std::vector<LoneBond> lone_;
  std::vector<BatchBond> table_;   ///< of lone bonds, by their plaquette
  std::vector<BatchBond> labels_;  ///< of lone bonds, or -1 without a twin
  std::vector<BatchBond> order_;
  std::vector<Piece> pieces_;  ///< by label
  int first_ = 0;              ///< the step of the first listed bond
  Steps steps_;                ///< the ring, from there
  Steps removed_, added_, kept_;
};

}  // namespace ielp
