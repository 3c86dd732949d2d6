#pragma once

#include "lib/lattice/occupancy.hpp"

// The change in contacts that each local move makes, read off the lattice before the move.
// Contacts are neighbouring pairs less bonds.
namespace ielp {

/// `a` and `b` are the free sites of the new U-turn. They add their own pair and two bonds.
template <int D>
int contacts_gained_by_growing(const Occupancy<D>& lattice, Site<D> a, Site<D> b) {
  return lattice.neighbours(a) + lattice.neighbours(b) - 1;
}

/// `a` and `b` are the sites of the U-turn. Their own pair is counted from both ends.
template <int D>
int contacts_lost_by_shrinking(const Occupancy<D>& lattice, Site<D> a, Site<D> b) {
  return lattice.neighbours(a) + lattice.neighbours(b) - 3;
}

template <int D>
int contacts_gained_by_flipping(const Occupancy<D>& lattice, Site<D> from, Site<D> to) {
  return lattice.neighbours(to) - lattice.neighbours(from);
}

}  // namespace ielp
