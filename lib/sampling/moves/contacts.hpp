#pragma once

#include <array>

#include "lib/geometry/lattice/lattice.hpp"
#include "lib/model/weight.hpp"
#include "lib/record/tally.hpp"

// A local move changes two sites, `a` and `b`. Growing occupies both, shrinking frees both, and a
// flip frees `a` and occupies `b`. These functions read the lattice before the move.
namespace ielp {

inline constexpr int kLocalMoves = 3;
static_assert(kGrow == 0 && kShrink == 1 && kFlip == 2);

/// Whether the sites that the move would occupy are free.
constexpr bool is_possible(Move move, bool a_is_occupied, bool b_is_occupied) {
  return move == kShrink || (!b_is_occupied && (move == kFlip || !a_is_occupied));
}

/// Contacts are neighbouring pairs less bonds.
constexpr int contacts_gained(Move move, int around_a, int around_b) {
  if (move == kGrow) return around_a + around_b + 1 - 2;      // their own pair, and two more bonds
  if (move == kShrink) return 2 - (around_a + around_b - 1);  // their own pair was counted twice
  return around_b - around_a;
}

template <int D>
int contacts_gained(Occupancy<D>& lattice, Move move, Site<D> a, Site<D> b) {
  if (!is_possible(move, lattice.contains(a), lattice.contains(b))) return kBlocked;
  return contacts_gained(move, lattice.neighbours(a), lattice.neighbours(b));
}

/// By move and the two cells.
inline constexpr auto kContactsGained = [] {
  std::array<std::array<std::array<std::int8_t, 16>, 16>, kLocalMoves> table{};
  for (const Move move : {kGrow, kShrink, kFlip}) {
    for (unsigned a = 0; a < 16; ++a) {
      for (unsigned b = 0; b < 16; ++b) {
        table[move][a][b] = is_possible(move, a >= kOccupiedCell, b >= kOccupiedCell)
                                ? contacts_gained(move, a % kOccupiedCell, b % kOccupiedCell)
                                : kBlocked;
      }
    }
  }
  return table;
}();

template <int D>
int contacts_gained(CountingOccupancy<D>& lattice, Move move, Site<D> a, Site<D> b) {
  const unsigned cell_a = lattice.cell(a);
  return kContactsGained[move][cell_a][lattice.cell(b)];
}

}  // namespace ielp
