#pragma once

#include <algorithm>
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
template <int D>
class Rebridge {
 public:
  Rebridge(int max_reach, const Weight& weight)
      : buffer_(weight.has_terms() ? max_reach : 0), weight_(weight) {}

  template <class Lattice>
  bool attempt(Lattice& lattice, CursorRing<D>& ring, Step side, int reach, Generator& random) {
    const Step bond = ring.ahead(0);
    const Site<D> twin_start = ring.cursor() + side;
    // The ring's own neighbours of the bond never start or end a twin.
    const bool is_worth_a_search = (side != ring.ahead(1)) & (side != opposite(ring.behind())) &
                                   lattice.contains(twin_start) &
                                   lattice.contains(twin_start + bond);
    if (!is_worth_a_search) return false;

    const std::span<Step> steps = ring.steps().first(reach);
    const std::size_t twin = find_site<D>(steps, kDisplacements<D>[index_of(side)], true);
    if (twin >= steps.size() || steps[twin] != bond) return false;

    const std::span<Step> stretch = steps.first(twin + 1);
    if (!buffer_.empty()) {
      const std::span<Step> proposal = std::span(buffer_).first(stretch.size());
      std::ranges::copy(stretch, proposal.begin());
      trade_ends(proposal, side);
      const Edit edit = {stretch, proposal, ring.steps().subspan(stretch.size())};
      if (!random.accepts(weight_.ln_for_terms(edit))) return false;
    }
    trade_ends(stretch, side);
    return true;
  }

 private:
  static void trade_ends(std::span<Step> stretch, Step side) {
    reverse_steps(stretch.subspan(1, stretch.size() - 2), Signs::opposite);
    stretch.front() = stretch.back() = side;
  }

  Steps buffer_;  ///< empty without terms
  Weight weight_;
};

}  // namespace ielp
