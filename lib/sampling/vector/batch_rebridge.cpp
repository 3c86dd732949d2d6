#include "lib/sampling/vector/batch_rebridge.hpp"

#include <algorithm>

namespace ielp {
namespace {

/// Keeping the order costs the square of this.
constexpr int kMostCandidates = 1024;

/// The lanes whose sites have an odd coordinate along an axis, in one layer of cells.
[[gnu::always_inline]] inline Lanes odd_sites(const Torus& torus, int axis, int layer) {
  Lanes odd = every_lane(layer % 2 == 1);
  if (torus.brick()[axis] % 2 == 0) return odd;
  for (int lane = 1; lane < kLaneGrid[axis]; lane += 2) odd ^= lane_layer(axis, lane);
  return odd;
}

}  // namespace

template <int U, int V>
void BatchRebridge::list_candidates(const Torus& torus, int colour) {
  const Lanes coloured = odd_sites(torus, U, 0) ^ odd_sites(torus, V, colour);
  torus.for_each_cell([&](const Triple& at, Address first) {
    const Lanes along_u = torus.cell(at)[U];
    const Lanes along_v = torus.cell(at)[V];
    const Lanes found = (along_u ^ along_v) & ~(along_u ^ torus.beside<V, 1>(at, U)) &
                        ~(along_v ^ torus.beside<U, 1>(at, V)) &
                        (coloured ^ every_lane((at[U] + at[V]) % 2 == 1));
    for (int element = 0; element < 4; ++element) {
      for (std::uint64_t left = found[element]; left != 0; left &= left - 1) {
        const int bit = std::countr_zero(left);
        candidates_.push_back({first + Torus::lane_of(element, bit),
                               V + (U - V) * static_cast<int>(along_u[element] >> bit & 1)});
      }
    }
  });
}

void BatchRebridge::thin_out(Generator& random) {
  const auto size = static_cast<int>(candidates_.size());
  if (size <= kMostCandidates) return;
  for (int kept = 0; kept < kMostCandidates; ++kept) {
    std::swap(candidates_[kept], candidates_[kept + random.below(size - kept)]);
  }
  candidates_.resize(kMostCandidates);
}

/// `axes` is the sum of the plane's two.
void BatchRebridge::order_bonds(const Torus& torus, const Walk& walk, int length, int axes) {
  constexpr Bond kNone = -1;
  bonds_.assign(length, kNone);
  for (int number = 0; number < std::ssize(candidates_); ++number) {
    const auto [corner, axis] = candidates_[number];
    for (const Address low : {corner, torus.neighbour(corner, 2 * (axes - axis))}) {
      const int from = walk.number_of(low);
      const int to = walk.number_of(torus.neighbour(low, 2 * axis));
      const bool points_up = (to == from + 1) | (to == from + 1 - length);
      bonds_[to ^ ((to ^ from) & -int{points_up})] = static_cast<Bond>(2 * number + points_up);
    }
  }
  std::size_t kept = 0;
  for (const Bond bond : bonds_) {
    bonds_[kept] = bond;
    kept += bond != kNone ? 1 : 0;
  }
  bonds_.resize(kept);
}

/// A search that the compiler vectorises is quicker than keeping an index through the reversals.
bool BatchRebridge::reconnect(int candidate) {
  Bond* const bonds = bonds_.data();
  const auto size = static_cast<Bond>(bonds_.size());
  const auto wanted = static_cast<Bond>(2 * candidate + 1);
  Bond last = 0;
  Bond both = 0;
  for (Bond place = 0; place < size; ++place) {
    const Bond match = static_cast<Bond>(bonds[place] | 1) == wanted ? place : Bond{0};
    last = std::max(last, match);
    both ^= match;
  }
  const int first = both ^ last;
  if (bonds[first] != bonds[last]) return false;  // the ring would fall into two

  std::reverse(bonds + first + 1, bonds + last);
  for (int place = first + 1; place < last; ++place) bonds[place] ^= 1;
  return true;
}

Tally BatchRebridge::run(Torus& torus, Walk& walk, int length, Generator& random,
                         Instructions cap) {
  const int axes = 1 + random.below(3);
  const int colour = random.below(2);
  walk.number_sites(torus, length, cap);
  Tally tally;
  run_compiled_for(cap, [&] {
    candidates_.clear();
    if (axes == 1) list_candidates<0, 1>(torus, colour);
    if (axes == 2) list_candidates<0, 2>(torus, colour);
    if (axes == 3) list_candidates<1, 2>(torus, colour);
    thin_out(random);
    order_bonds(torus, walk, length, axes);

    for (int number = 0; number < std::ssize(candidates_); ++number) {
      const bool accepted = reconnect(number);
      tally.count(accepted);
      if (!accepted) continue;
      const auto [corner, axis] = candidates_[number];
      for (const int along : {axis, axes - axis}) {
        torus.toggle(along, corner);
        torus.toggle(along, torus.neighbour(corner, 2 * (axes - along)));
      }
    }
  });
  return tally;
}

}  // namespace ielp
