#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "lib/lattice/occupancy.hpp"
#include "lib/moves/symmetry.hpp"

namespace ielp {

/// The two-point pivot: a segment's steps are mapped by a symmetry that fixes its end-to-end
/// vector, or put in reverse order, or both. The ends stay put, so the same segment and the
/// inverse symmetry undo the move, with the same probability. Metropolis on the contacts remains.
template <int D, bool kCountsContacts>
class Pivot {
 public:
  Pivot(int max_span, double beta) : proposal_(max_span), beta_(beta) {}

  /// The segment starts at `start`. On success it is rewritten, and so is the lattice, and the
  /// contacts gained are returned.
  std::optional<int> attempt(Occupancy<D>& lattice, Site<D> start, std::span<Step> segment,
                             Generator& random) {
    const std::span<const Step> proposal = propose(segment, random);
    if (std::equal(segment.begin(), segment.end(), proposal.begin())) return std::nullopt;

    const std::size_t inner_sites = segment.size() - 1;
    int gained = -lift(lattice, start, segment.first(inner_sites));
    const std::size_t laid = lay(lattice, start, proposal.first(inner_sites), gained);
    if (laid == inner_sites && passes(gained, random)) {
      std::copy(proposal.begin(), proposal.end(), segment.begin());
      return gained;
    }

    Site<D> site = start;
    for (const Step step : proposal.first(laid)) lattice.erase(site += step);
    for (const Step step : segment.first(inner_sites)) lattice.insert(start += step);
    return std::nullopt;
  }

 private:
  std::span<const Step> propose(std::span<const Step> segment, Generator& random) {
    Site<D> end_to_end;
    for (const Step step : segment) end_to_end += step;
    const auto symmetry = Symmetry<D>::random_fixing(end_to_end, random);
    if (symmetry.is_identity() || random.below(2) == 0) {
      std::transform(segment.rbegin(), segment.rend(), proposal_.begin(), symmetry);
    } else {
      std::transform(segment.begin(), segment.end(), proposal_.begin(), symmetry);
    }
    return {proposal_.data(), segment.size()};
  }

  /// Frees the site after each step. Returns the neighbouring pairs that are lost.
  static int lift(Occupancy<D>& lattice, Site<D> site, std::span<const Step> steps) {
    int pairs = 0;
    for (const Step step : steps) {
      lattice.erase(site += step);
      if constexpr (kCountsContacts) pairs += lattice.neighbours(site);
    }
    return pairs;
  }

  /// Occupies the site after each step, up to the first that is taken. Returns how many.
  static std::size_t lay(Occupancy<D>& lattice, Site<D> site, std::span<const Step> steps,
                         int& pairs) {
    for (std::size_t laid = 0; laid < steps.size(); ++laid) {
      if (lattice.contains(site += steps[laid])) return laid;
      if constexpr (kCountsContacts) pairs += lattice.neighbours(site);
      lattice.insert(site);
    }
    return steps.size();
  }

  bool passes(int gained, Generator& random) const {
    return beta_ * gained >= 0 || random.unit() < std::exp(beta_ * gained);
  }

  Steps proposal_;
  double beta_;
};

}  // namespace ielp
