#pragma once

#include <cstdint>
#include <vector>

#include "lib/base/random/generator.hpp"
#include "lib/geometry/knot/gauss_code.hpp"

namespace ielp {

/// A diagram whose strands can be picked up and laid down elsewhere.
///
///        | |                | |
///    A ------- B    ->   A  | |  B      A strand that lies above all that it crosses may take any
///        | |             |  | |  |      other way between its ends, and so may one that lies
///        below.
///        '-'             |  '-'  |      This includes the second and third of Reidemeister's
///        moves.
///                        '-------'
class Rerouting {
 public:
  explicit Rerouting(const GaussCode& diagram);

  /// Gives each strand a shortest way, chosen at random among equals so that the diagram keeps
  /// changing. Stops when `work`, which it counts down by one for each arc that it visits, is
  /// spent.
  void reroute_strands(Generator& random, std::int64_t& work);

  /// The crossings keep their order of numbers, and close the gaps between them.
  GaussCode diagram() const;

 private:
  /// Twice the crossing, plus one if it is the upper passage. It also names the arc that follows.
  using Visit = int;
  /// Twice an arc, plus one if it is taken backwards. It belongs to the face on its left.
  using Side = int;

  struct Entry {
    Side side = 0;    ///< by which a face is entered
    int before = -1;  ///< the entry of the face from which that was
  };

  void reroute(Visit first, Generator& random, std::int64_t& work);
  /// Leaves the sides that a shortest way from `start` to the next visit crosses in `way_`.
  void find_way(Visit start, Generator& random, std::int64_t& work);
  Side next_in_face(Side side, Visit loose) const;
  void remove_crossing(Visit visit);
  void insert_after(Visit place, Visit visit);

  static constexpr int kRemoved = -1;

  std::vector<Visit> next_;
  std::vector<Visit> previous_;
  std::vector<std::int8_t> signs_;
  std::vector<int> searched_in_;  ///< for each side, the last search that reached its face
  int search_ = 0;
  std::vector<Visit> strand_;
  std::vector<Entry> entries_;
  std::vector<Side> way_;
};

}  // namespace ielp
