#pragma once

#include <span>
#include <type_traits>

#include "lib/geometry/lattice/counting_occupancy.hpp"
#include "lib/geometry/lattice/occupancy.hpp"

// What the two kinds of lattice have in common. Paths start at `site` and leave it out.
namespace ielp {

/// The faster lattice for a ring. In d = 4 the counts would take too much memory.
template <int D, bool kInteracting>
using LatticeFor = std::conditional_t<(kInteracting && D < 4), CountingOccupancy<D>, Occupancy<D>>;

/// Occupies (`change` = 1) or frees (-1) the site after each step.
template <class Lattice, int D>
void update_path(Lattice& lattice, Site<D> site, std::span<const Step> steps, int change) {
  for (const Step step : steps) lattice.update(site += step, change);
}

/// The same, and returns the neighbouring pairs of occupied sites that are made or broken.
template <class Lattice, int D>
int update_path_counting_pairs(Lattice& lattice, Site<D> site, std::span<const Step> steps,
                               int change) {
  int pairs = 0;
  for (const Step step : steps) {
    pairs += lattice.neighbours(site += step);
    lattice.update(site, change);
  }
  return pairs;
}

/// Starts loading the bricks around the `kCount` sites that follow the path's first `kCount`.
template <int kCount, class Lattice, int D>
[[gnu::always_inline]] inline void prefetch_along(const Lattice& lattice, Site<D> site,
                                                  std::span<const Step> steps) {
  for (const Step step : steps.first(kCount)) site += step;
#pragma GCC unroll 32
  for (unsigned index = 0; index < kCount; ++index) {
    Site<D> corner;  // another one each time, so that the bricks beside the path come too
#pragma GCC unroll 4
    for (int axis = 0; axis < D; ++axis) {
      corner += step_along(axis, __builtin_parity(index & (axis + 1U)) != 0 ? 1 : -1);
    }
    lattice.prefetch((site += steps[kCount + index]) + corner);
  }
}

/// The contacts of the ring that the lattice holds.
template <class Lattice, int D>
int count_contacts(Lattice& lattice, Site<D> site, std::span<const Step> ring) {
  int pairs = 0;
  for (const Step step : ring) {
    site += step;
#pragma GCC unroll 4
    for (int axis = 0; axis < D; ++axis) {
      pairs += lattice.contains(site + step_along(axis, 1)) ? 1 : 0;
    }
  }
  return pairs - static_cast<int>(ring.size());
}

}  // namespace ielp
