#pragma once

#include <algorithm>
#include <span>

#include "lib/lattice/occupancy.hpp"

namespace ielp {

/// The rebridge: if the bond at `start` has a parallel twin one step to the `side`, among
/// `steps`, the two trade ends and the stretch between them runs backwards.
///
///     start --> o            start   o
///                     =>       |     |
///      twin --> o              v     v
///
/// No site changes, so neither does the weight. The new first bond has its twin at the same
/// distance along the ring, on one of as many sides, so the move is its own equally likely inverse.
template <int D>
bool rebridge(const Occupancy<D>& lattice, Site<D> start, std::span<Step> steps, Step side) {
  const Step bond = steps[0];
  const Site<D> twin_start = start + side;
  if (!lattice.contains(twin_start) || !lattice.contains(twin_start + bond)) return false;

  std::size_t twin = 0;
  for (Site<D> site = start; twin < steps.size() && site != twin_start; ++twin) site += steps[twin];
  if (twin == steps.size() || steps[twin] != bond) return false;

  const std::span<Step> between = steps.subspan(1, twin - 1);
  std::reverse(between.begin(), between.end());
  for (Step& step : between) step = opposite(step);
  steps[0] = steps[twin] = side;
  return true;
}

}  // namespace ielp
