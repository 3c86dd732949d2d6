#pragma once

#include <span>

#include "lib/base/random/generator.hpp"
#include "lib/geometry/ring/cursor_ring.hpp"
#include "lib/geometry/ring/path.hpp"
#include "lib/model/weight.hpp"

namespace ielp {

/// The rebridge: if the cursor's bond has a parallel twin one step to the `side`, among the next
/// `reach` bonds, the two trade ends and the stretch between them runs backwards.
///
///    cursor --> o           cursor   o
///                     =>       |     |
///      twin --> o              v     v
///
/// The new first bond has its twin at the same distance along the ring, on one of as many sides, so
/// the move is its own equally likely inverse. No site changes, so only the terms need a test.
template <class Lattice, int D>
bool rebridge(Lattice& lattice, CursorRing<D>& ring, Step side, int reach, const Weight& weight,
              Generator& random) {
  const Step bond = ring.ahead(0);
  const Site<D> twin_start = ring.cursor() + side;
  // The ring's own neighbours of the bond never start or end a twin.
  const bool is_worth_a_search = (side != ring.ahead(1)) & (side != opposite(ring.behind())) &
                                 lattice.contains(twin_start) & lattice.contains(twin_start + bond);
  if (!is_worth_a_search) return false;

  const std::span<Step> steps = ring.steps().first(reach);
  const std::size_t twin = find_site<D>(steps, kDisplacements<D>[index_of(side)], true);
  if (twin >= steps.size() || steps[twin] != bond) return false;

  const std::span<Step> stretch = steps.first(twin + 1);
  const Steps before = weight.has_terms() ? Steps(stretch.begin(), stretch.end()) : Steps();
  reverse_steps(stretch.subspan(1, twin - 1), Signs::opposite);
  stretch.front() = stretch.back() = side;
  if (random.accepts(weight.ln_for_terms({before, stretch, ring.steps().subspan(twin + 1)}))) {
    return true;
  }
  std::ranges::copy(before, stretch.begin());
  return false;
}

}  // namespace ielp
