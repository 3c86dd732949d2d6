#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "lib/geometry/lattice/lattice.hpp"
#include "lib/geometry/ring/path.hpp"
#include "lib/model/weight.hpp"
#include "lib/sampling/moves/box_walls.hpp"
#include "lib/sampling/moves/symmetry.hpp"

namespace ielp {

/// The two-point pivot: a segment's steps are mapped by a symmetry that fixes its end-to-end
/// vector, or put in reverse order, or both. The ends stay put, so the same segment and the
/// inverse symmetry undo the move, with the same probability. The walls and the energy remain.
template <int D, bool kInteracting>
class Pivot {
 public:
  using Lattice = LatticeFor<D, kInteracting>;

  /// One attempt in `symmetry_every` draws a symmetry. The others only reverse, which is quicker.
  Pivot(int max_span, const Weight& weight, int symmetry_every)
      : buffer_(max_span), weight_(weight), symmetry_every_(symmetry_every) {}

  /// The segment starts at `start`, and `kept` is as in an `Edit`. On success it is rewritten, and
  /// so is the lattice, and the contacts gained are returned, if `kInteracting`.
  std::optional<int> attempt(Lattice& lattice, const BoxWalls<D>& walls, Site<D> start,
                             std::span<Step> segment, std::span<const Step> kept,
                             Generator& random) {
    const std::span<const Step> proposal = propose(segment, random);
    const auto old_path = segment.first(segment.size() - 1);
    const auto new_path = proposal.first(segment.size() - 1);
    if (!avoids_the_rest(lattice, start, segment, proposal)) return std::nullopt;
    if (walls.exclude(start, new_path)) return std::nullopt;
    const double for_terms = weight_.ln_for_terms({segment, proposal, kept});

    int gained = 0;
    if constexpr (kInteracting) {
      gained -= update_path_counting_pairs(lattice, start, old_path, -1);
      gained += update_path_counting_pairs(lattice, start, new_path, 1);
      if (!random.accepts(weight_.ln_for_contacts(gained) + for_terms)) {
        update_path(lattice, start, new_path, -1);
        update_path(lattice, start, old_path, 1);
        return std::nullopt;
      }
    } else {
      if (!random.accepts(for_terms)) return std::nullopt;
      update_path(lattice, start, old_path, -1);
      update_path(lattice, start, new_path, 1);
    }
    std::copy(proposal.begin(), proposal.end(), segment.begin());
    return gained;
  }

 private:
  std::span<const Step> propose(std::span<const Step> segment, Generator& random) {
    const std::span<Step> proposal = std::span(buffer_).first(segment.size());
    std::copy(segment.begin(), segment.end(), proposal.begin());
    if (random.below(symmetry_every_) == 0) {
      Site<D> end_to_end;
      for (const Step step : segment) end_to_end += step;
      const auto symmetry = Symmetry<D>::random_fixing(end_to_end, random);
      std::transform(proposal.begin(), proposal.end(), proposal.begin(), symmetry);
      if (!symmetry.is_identity() && random.below(2) == 0) return proposal;
    }
    reverse_steps(proposal, Signs::kept);
    return proposal;
  }

  /// The proposal avoids itself, and may reuse the segment's sites. Looking those up in the
  /// segment is cheaper than lifting it off the lattice for an attempt that fails.
  static bool avoids_the_rest(Lattice& lattice, Site<D> site, std::span<const Step> segment,
                              std::span<const Step> proposal) {
    Displacement<D> offset = 0;
    for (std::size_t index = 1; index < proposal.size(); ++index) {
      const Step step = proposal[index - 1];
      offset += kDisplacements<D>[index_of(step)];
      if (!lattice.contains(site += step)) continue;
      if (find_site<D>(segment, offset, index % 2 == 1) >= segment.size()) return false;
    }
    return true;
  }

  Steps buffer_;
  Weight weight_;
  int symmetry_every_;
};

}  // namespace ielp
