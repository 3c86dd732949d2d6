#include "lib/sampling/moves/planar_rebridge.hpp"

#include <algorithm>
#include <array>
#include <bit>

#include "lib/geometry/ring/path.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

/// A longer ring is thinned to about this many bonds, because a batch costs their square.
constexpr int kBondsInView = 2048;
constexpr BatchBond kNoBond = -1;

int most_lone_bonds(int max_length) { return std::min(max_length, 2 * kBondsInView); }
std::size_t table_size(int lone_bonds) { return std::bit_ceil(4U * lone_bonds + 2); }

/// Where the plaquette of colour 0 lies from a bond that starts at a site of that parity.
constexpr Step side_of_plaquette(Step bond, unsigned parity) {
  return static_cast<Step>(index_of(bond) ^ 2U ^ (parity & 1U));
}

/// Its distribution depends on the ring's sites alone.
Checkerboard draw_board(std::span<const Step> ring, Generator& random) {
  const Bounds bounds = bounds_of(ring);
  const int axis = random.below(2);
  return {static_cast<unsigned>(random.below(2)), axis,
          bounds.low[axis] + random.below(bounds.spans()[axis])};
}

void skip_steps(CursorRing<2>& ring, int count) {
  constexpr int kAtOnce = 1000;
  for (; count > 0; count -= kAtOnce) {
    ring.make_room(kAtOnce);
    for (int left = std::min(count, kAtOnce); left > 0; --left) ring.advance();
  }
}

}  // namespace

PlanarRebridge::PlanarRebridge(int max_length, const Weight& weight)
    : weight_(weight),
      lone_(most_lone_bonds(max_length) + 1),
      table_(table_size(most_lone_bonds(max_length))),
      labels_(lone_.size()),
      pieces_(lone_.size()) {
  rebridge_.reserve(lone_.size());
  order_.reserve(lone_.size());
  steps_.reserve(max_length);
  for (Steps* part : {&removed_, &added_, &kept_}) part->reserve(4 + 6 * weight.reach());
}

std::size_t PlanarRebridge::bytes_for(int max_length) {
  const int bonds = most_lone_bonds(max_length);
  return max_length + DoubleRebridge::bytes_for(bonds) + table_size(bonds) * sizeof(BatchBond) +
         bonds * (sizeof(LoneBond) + sizeof(Piece) + 2 * sizeof(BatchBond));
}

Tally PlanarRebridge::run(CursorRing<2>& ring, Generator& random) {
  const int plaquettes = list(ring.steps(), draw_board(ring.steps(), random), random);
  const Tally tally = plaquettes < 2 ? Tally{} : rewire(ring.steps(), plaquettes, random);
  if (random.below(2) == 0) reverse_steps(ring.steps(), Signs::opposite);
  skip_steps(ring, random.below(ring.length()));
  return tally;
}

/// A plaquette's key is linear in its position, with a uniform offset. So the share with the least
/// keys has the same distribution wherever the ring starts.
int PlanarRebridge::find_lone_bonds(std::span<const Step> ring, Checkerboard board,
                                    Generator& random) {
  const auto length = static_cast<int>(ring.size());
  const std::uint64_t multiplier = random.bits() | 1U;  // odd, so that no two keys are equal
  const std::uint64_t last_key =
      length <= kBondsInView ? ~std::uint64_t{0} : ~std::uint64_t{0} / length * kBondsInView;
  std::array<std::uint64_t, 4> along{};
  std::array<std::uint64_t, 4> to_corner{};
  std::array<int, 4> across_seam{};
  for (unsigned index = 0; index < 4; ++index) {
    const auto step = static_cast<Step>(index);
    along[index] = kDisplacements<2>[index] * multiplier;
    to_corner[index] = sign_of(step) > 0 ? 0 : along[index];
    across_seam[index] = axis_of(step) == board.axis ? sign_of(step) : 0;
  }
  const Step down = step_along(board.axis, -1);

  LoneBond* const lone = lone_.data();
  const int most = most_lone_bonds(length);
  int count = 0;
  std::uint64_t site = random.bits();
  int row = -board.seam;
  Step before = ring.back();
  for (int step = 0; step < length; ++step) {
    const Step bond = ring[step];
    const Step after = ring[step + 1 < length ? step + 1 : 0];
    const Step side = side_of_plaquette(bond, step + board.colour + (row > 0 ? 1 : 0));
    const bool is_on_board = row != int{bond == down} + int{side == down};
    const std::uint64_t key = site + to_corner[index_of(bond)] + to_corner[index_of(side)];
    const int is_lone = int{after != side} & int{before != opposite(side)};
    lone[count] = {key, step, side};
    count += is_lone & int{is_on_board} & int{key <= last_key};
    if (count > most) return 0;
    site += along[index_of(bond)];
    row += across_seam[index_of(bond)];
    before = bond;
  }
  return count;
}

void PlanarRebridge::find_twins(int lone_bonds) {
  const std::size_t size = table_size(lone_bonds);
  const int shift = std::countl_zero(std::uint64_t{size - 1});
  std::fill_n(table_.begin(), size, kNoBond);
  BatchBond label = 0;
  for (int bond = 0; bond < lone_bonds; ++bond) {
    const std::uint64_t key = lone_[bond].plaquette;
    std::size_t slot = key * 0x9E3779B97F4A7C15 >> shift;
    while (table_[slot] != kNoBond && lone_[table_[slot]].plaquette != key) {
      slot = (slot + 1) & (size - 1);
    }
    if (table_[slot] == kNoBond) {
      table_[slot] = static_cast<BatchBond>(bond);
      labels_[bond] = kNoBond;
    } else {
      labels_[table_[slot]] = label++;
      labels_[bond] = label++;
    }
  }
}

int PlanarRebridge::list(std::span<const Step> ring, Checkerboard board, Generator& random) {
  const int lone_bonds = find_lone_bonds(ring, board, random);
  find_twins(lone_bonds);
  order_.clear();
  for (int bond = 0; bond < lone_bonds; ++bond) {
    if (labels_[bond] == kNoBond) continue;
    const int step = lone_[bond].step;
    if (order_.empty()) first_ = step;
    if (!order_.empty()) pieces_[order_.back()].end = step - first_;
    order_.push_back(labels_[bond]);
    pieces_[order_.back()] = {step - first_, static_cast<int>(ring.size()),
                              opposite(lone_[bond].side)};
  }
  return static_cast<int>(order_.size() / 2);
}

Tally PlanarRebridge::rewire(std::span<Step> ring, int attempts, Generator& random) {
  steps_.resize(ring.size());
  std::ranges::rotate_copy(ring, ring.begin() + first_, steps_.begin());
  const auto exchange_if_it_passes = [&](int a, int b) {
    if (weight_.has_terms() && !random.accepts(ln_ratio(a, b))) return false;
    for (const int label : {2 * a, 2 * a + 1, 2 * b, 2 * b + 1}) {
      std::swap(steps_[pieces_[label].begin], pieces_[label].exchanged);
    }
    return true;
  };
  Tally tally;
  for (int done = 0; done < attempts; ++done) {
    const int cut = random.below(static_cast<int>(order_.size() / 2));
    tally.count(rebridge_.attempt(order_, cut, random, exchange_if_it_passes));
  }

  // The last piece, which runs on through the ring's first site, never moves.
  auto out = ring.begin() + first_;
  for (const BatchBond label : std::span(order_).first(order_.size() - 1)) {
    const Piece& piece = pieces_[label];
    out = std::copy(steps_.begin() + piece.begin, steps_.begin() + piece.end, out);
  }
  *out = steps_[pieces_[order_.back()].begin];
  return tally;
}

/// The steps between the bonds at two places, without a middle that is beyond the terms' reach.
void PlanarRebridge::append_ends_of_arc(int from, int to, Steps& out) const {
  const auto places = static_cast<int>(order_.size());
  const int reach = weight_.reach();
  for (int step = piece_at(from).begin, left = 2 * reach; left > 0; --left) {
    if (++step == piece_at(from).end) {
      from = from + 1 < places ? from + 1 : 0;
      if (from == to) return;
      step = piece_at(from).begin;
    }
    out.push_back(steps_[step]);
  }
  for (int step = piece_at(to).begin, back = 1; back <= reach; ++back) {
    if (step == piece_at(to).begin) {
      to = (to > 0 ? to : places) - 1;
      step = piece_at(to).end;
    }
    out.end()[-back] = steps_[--step];
  }
}

/// The four arcs are the same before and after, so whatever is left out of them cancels.
double PlanarRebridge::ln_ratio(int a, int b) {
  const std::array<int, 4> cuts = interleave(places_of(order_, a), places_of(order_, b));
  for (Steps* part : {&removed_, &added_, &kept_}) part->clear();
  for (const int arc : {0, 1, 2}) {
    removed_.push_back(steps_[piece_at(cuts[arc]).begin]);
    append_ends_of_arc(cuts[arc], cuts[arc + 1], removed_);
    added_.push_back(piece_at(cuts[2 - arc]).exchanged);
    append_ends_of_arc(cuts[2 - arc], cuts[3 - arc], added_);
  }
  removed_.push_back(steps_[piece_at(cuts[3]).begin]);
  added_.push_back(piece_at(cuts[3]).exchanged);
  append_ends_of_arc(cuts[3], cuts[0], kept_);
  return weight_.ln_for_terms({removed_, added_, kept_});
}

}  // namespace ielp
