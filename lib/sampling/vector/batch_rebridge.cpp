#include "lib/sampling/vector/batch_rebridge.hpp"

#include <algorithm>

namespace ielp {
namespace {

/// Keeping the order costs the square of this.
template <int D>
constexpr int kMostCandidates = D == 2 ? 128 : 1024;

}  // namespace

template <int D>
template <int U, int V>
void BatchRebridge<D>::list_candidates(const Window<D>& window, int colour) {
  window.for_each_cell([&](const Point& at, Address first) {
    const Lanes along_u = window.cell(at)[U];
    const Lanes along_v = window.cell(at)[V];
    const Lanes found = (along_u ^ along_v) & ~(along_u ^ window.template beside<V, 1>(at, U)) &
                        ~(along_v ^ window.template beside<U, 1>(at, V)) &
                        (window.odd(U, at[U]) ^ window.odd(V, at[V] + colour)) &
                        window.inside(at, U, V);
    for (int element = 0; element < 4; ++element) {
      for (std::uint64_t left = found[element]; left != 0; left &= left - 1) {
        const int bit = std::countr_zero(left);
        candidates_.push_back({first + 64 * element + bit,
                               V + (U - V) * static_cast<int>(along_u[element] >> bit & 1)});
      }
    }
  });
}

template <int D>
void BatchRebridge<D>::thin_out(Generator& random) {
  const auto size = static_cast<int>(candidates_.size());
  if (size <= kMostCandidates<D>) return;
  for (int kept = 0; kept < kMostCandidates<D>; ++kept) {
    std::swap(candidates_[kept], candidates_[kept + random.below(size - kept)]);
  }
  candidates_.resize(kMostCandidates<D>);
}

/// `axes` is the sum of the plane's two.
template <int D>
void BatchRebridge<D>::order_bonds(const Window<D>& window, const RingPassage<D>& passage,
                                   int length, int axes) {
  constexpr BatchBond kNone = -1;
  bonds_.assign(length, kNone);
  for (int number = 0; number < std::ssize(candidates_); ++number) {
    const auto [corner, axis] = candidates_[number];
    for (const Address low : {corner, window.neighbour(corner, 2 * (axes - axis))}) {
      const int from = passage.number_of(low);
      const int to = passage.number_of(window.neighbour(low, 2 * axis));
      const bool points_up = (to == from + 1) | (to == from + 1 - length);
      bonds_[to ^ ((to ^ from) & -int{points_up})] = static_cast<BatchBond>(2 * number + points_up);
    }
  }
  std::size_t kept = 0;
  for (const BatchBond bond : bonds_) {
    bonds_[kept] = bond;
    kept += bond != kNone ? 1 : 0;
  }
  bonds_.resize(kept);
}

/// Returns what that adds to the logarithm of the weight. A second call undoes the first.
template <int D>
double BatchRebridge<D>::exchange_bonds(Window<D>& window, Candidate& candidate, int axes,
                                        double bend_energy) {
  int straightened = 0;
  for (const int along : {candidate.axis, axes - candidate.axis}) {
    const Address corner = candidate.corner;
    for (const Address low : {corner, window.neighbour(corner, 2 * (axes - along))}) {
      window.toggle(along, low);
      if (bend_energy == 0) continue;
      const int in_line = int{window.has(along, window.neighbour(low, 2 * along))} +
                          int{window.has(along, window.neighbour(low, 2 * along + 1))};
      straightened += along == candidate.axis ? -in_line : in_line;
    }
  }
  candidate.axis = axes - candidate.axis;
  return bend_energy * straightened;
}

template <int D>
bool BatchRebridge<D>::rebridge(Window<D>& window, int candidate, int axes, double bend_energy,
                                Generator& random) {
  if constexpr (D == 2) {
    const auto exchange = [&](int one, int other, double energy) {
      const double first = exchange_bonds(window, candidates_[one], axes, energy);
      return first + exchange_bonds(window, candidates_[other], axes, energy);
    };
    return double_rebridge_.attempt(bonds_, candidate, random, [&](int one, int other) {
      if (random.accepts(exchange(one, other, bend_energy))) return true;
      exchange(one, other, 0);
      return false;
    });
  }
  BatchBond* const bonds = bonds_.data();
  const auto [first, last] = places_of(bonds_, candidate);
  if (bonds[first] != bonds[last]) return false;  // the ring would fall into two
  if (!random.accepts(exchange_bonds(window, candidates_[candidate], axes, bend_energy))) {
    exchange_bonds(window, candidates_[candidate], axes, 0);
    return false;
  }
  std::reverse(bonds + first + 1, bonds + last);
  for (int place = first + 1; place < last; ++place) bonds[place] ^= 1;
  return true;
}

template <int D>
Tally BatchRebridge<D>::run(Window<D>& window, RingPassage<D>& passage, const Weight& weight,
                            int length, Generator& random, Instructions cap) {
  const int axes = 1 + random.below(orientations(D));
  const int colour = random.below(2);
  const int steps = passage.number_sites(window, length, cap);
  const double bend_energy = weight.couplings()[kNumberOf<Bends>];
  Tally tally;
  run_compiled_for(cap, [&] {
    candidates_.clear();
    if (axes == 1) list_candidates<0, 1>(window, colour);
    if constexpr (D > 2) {
      if (axes == 2) list_candidates<0, 2>(window, colour);
      if (axes == 3) list_candidates<1, 2>(window, colour);
    }
    thin_out(random);
    order_bonds(window, passage, steps, axes);
    for (int number = 0; number < std::ssize(candidates_); ++number) {
      // The reverse of a double rebridge may begin at its other plaquette, so they take no turns.
      const int candidate = D == 2 ? random.below(static_cast<int>(candidates_.size())) : number;
      tally.count(rebridge(window, candidate, axes, bend_energy, random));
    }
  });
  return tally;
}

template class BatchRebridge<2>;
template class BatchRebridge<3>;

}  // namespace ielp
