#pragma once

#include "lib/sampling/vector/demon_sum.hpp"
#include "lib/sampling/vector/demons.hpp"
#include "lib/sampling/vector/window.hpp"

namespace ielp {

/// The outer neighbours of two corners of a plaquette.
constexpr int points_per_move(int dimension) { return 4 * (dimension - 1); }

/// What a lane's demon gains by a move before its points are counted, bit by bit in two's
/// complement. With S of P points, growing gains S + 1 contacts, shrinking S - P - 1 and flipping
/// S - P / 2.
struct Fees {
  static constexpr int kHighestPrice = 34;
  /// With any other price, the demons' sums would overflow.
  static constexpr bool can_count(int dimension, int price) {
    const int most_gained = (points_per_move(dimension) + 1) * units_per_contact(dimension);
    return price >= std::max(0, most_gained - 32) && price <= kHighestPrice;
  }
  static constexpr int of_flip(int dimension) {
    return -points_per_move(dimension) / 2 * units_per_contact(dimension);
  }

  /// `price` is for two more steps, in the demons' units.
  Fees(int dimension, int price) {
    const int units = units_per_contact(dimension);
    for (int bit = 0; bit <= ContactDemons::kBitCount; ++bit) {
      const auto spread = [bit](int fee) { return (fee >> bit & 1) != 0; };
      grow[bit] = every_lane(spread(units - price));
      shrink[bit] = every_lane(spread(price - (points_per_move(dimension) + 1) * units));
    }
  }

  Lanes grow[ContactDemons::kBitCount + 1];
  Lanes shrink[ContactDemons::kBitCount + 1];
};

/// Grow, shrink and flip are one move: a plaquette's bonds and non-bonds change places.
///
///     d   c      d---c      d   c      d---c
///           <=>  |   |          |  <=> |
///     a---b      a   b      a---b      a   b
///
/// It needs one bond, three, or two that meet, and the corners that join the ring must be empty.
/// It is its own inverse and keeps the knot type. This makes it in every lane at once, in the plane
/// of the axes U and V. The plaquettes are a brick apart, so none sees another change.
template <int D, int U, int V>
class PlaquetteMove {
 public:
  /// `corner` is the cell of a. Its neighbours must be in place, in the halo if need be.
  [[gnu::always_inline]] explicit PlaquetteMove(Cell<D> corner) : corner_(corner) {
    const Lanes ab = at(0, 0)[U];
    const Lanes bc = at(1, 0)[V];
    const Lanes cd = at(0, 1)[U];
    const Lanes da = at(0, 0)[V];
    // A corner with one of its two edges stays on the ring. Two of the others come or go.
    stays_a_ = da ^ ab, stays_b_ = ab ^ bc, stays_c_ = bc ^ cd, stays_d_ = cd ^ da;
    const Lanes blocked = (~ab & ((occupied(0, 0) & ~da) | (occupied(1, 0) & ~bc))) |
                          (~cd & ((occupied(0, 1) & ~da) | (occupied(1, 1) & ~bc)));
    moves = ((ab ^ cd) | (bc ^ da)) & ~blocked & at(0, 0)[Cell<D>::may_move(U, V)];

    // The first of those two is a, b or c, and the second is d, c or b.
    const Lanes first_is_b = stays_a_ & ~stays_b_;
    const Lanes first_is_c = stays_a_ & stays_b_;
    const Lanes second_is_c = stays_d_ & ~stays_c_;
    const Lanes second_is_b = stays_d_ & stays_c_;
    const Lanes first_goes = ab ^ first_is_c;
    const Lanes second_goes = cd ^ second_is_b;
    grows = ~(first_goes | second_goes);
    shrinks = first_goes & second_goes;
    flips = first_goes ^ second_goes;

    const auto score = [&](int slot, Cell<D> a, Cell<D> b, Cell<D> c, Cell<D> d) {
      const Lanes by_b = b[kOccupied];
      const Lanes by_c = c[kOccupied];
      points_[2 * slot].lanes =
          first_goes ^ (~stays_a_ & a[kOccupied]) ^ (first_is_b & by_b) ^ (first_is_c & by_c);
      points_[2 * slot + 1].lanes =
          second_goes ^ (~stays_d_ & d[kOccupied]) ^ (second_is_b & by_b) ^ (second_is_c & by_c);
    };
    score(0, at(-1, 0), at(2, 0), at(2, 1), at(-1, 1));
    score(1, at(0, -1), at(1, -1), at(1, 2), at(0, 2));
    if constexpr (D > 2) {
      score(2, at(0, 0, 1), at(1, 0, 1), at(1, 1, 1), at(0, 1, 1));
      score(3, at(0, 0, -1), at(1, 0, -1), at(1, 1, -1), at(0, 1, -1));
    }
  }

  /// Keeps the moves that leave their demon within its range.
  [[gnu::always_inline]] void ask(const ContactDemons& demons, const Fees& fees) {
    constexpr int kBits = ContactDemons::kBitCount;
    std::array<Word, kBits + 1> fee;
#pragma GCC unroll 8
    for (int bit = 0; bit <= kBits; ++bit) {
      fee[bit].lanes = (grows & fees.grow[bit]) | (shrinks & fees.shrink[bit]);
      if ((Fees::of_flip(D) >> bit & 1) != 0) fee[bit].lanes |= flips;
    }
    constexpr int kPointBit = std::countr_zero(unsigned{units_per_contact(D)});
    moves &= ~DemonSum<kBits, points_per_move(D), kPointBit>{demons.bits, fee, points_, changes_}
                  .overflows();
  }

  /// The corners that come or go are bends, which the weight of N pays for. A corner that stays
  /// turns its inner bond, so it becomes straight or ceases to be if its outer bond is in the
  /// plane. The demons gain by straight sites, or in the lanes of `likes_bends` by bent ones.
  [[gnu::always_inline]] void ask(const BendDemons& demons, const Lanes& likes_bends) {
    Lanes odd{};
    Lanes gains{};
    Lanes loses{};
    const auto corner = [&](const Lanes& inner_u, const Lanes& outer_u, const Lanes& outer_v) {
      const Lanes changes = outer_u | outer_v;
      const Lanes lost = changes & (outer_v ^ inner_u ^ likes_bends);
      odd ^= changes, loses |= lost, gains |= changes ^ lost;
    };
    corner(at(0, 0)[U], at(-1, 0)[U], at(0, -1)[V]);
    corner(at(0, 0)[U], at(1, 0)[U], at(1, -1)[V]);
    corner(at(0, 1)[U], at(1, 1)[U], at(1, 1)[V]);
    corner(at(0, 1)[U], at(-1, 1)[U], at(0, 1)[V]);
    const Lanes negative = loses & ~gains;  // two corners stay, so the sum is from -2 to 2
    const std::array<Word, 4> sum = {
        {{odd}, {negative | (gains & ~loses & ~odd)}, {negative}, {negative}}};
    moves &= ~DemonSum<BendDemons::kBitCount>{demons.bits, sum, {}, bend_changes_}.overflows();
  }

  [[gnu::always_inline]] void pay(ContactDemons& demons) const { toggle(demons.bits, changes_); }
  [[gnu::always_inline]] void pay(BendDemons& demons) const { toggle(demons.bits, bend_changes_); }

  [[gnu::always_inline]] void apply() const {
    at(0, 0)[U] ^= moves;
    at(1, 0)[V] ^= moves;
    at(0, 1)[U] ^= moves;
    at(0, 0)[V] ^= moves;
    at(0, 0)[kOccupied] ^= moves & ~stays_a_;
    at(1, 0)[kOccupied] ^= moves & ~stays_b_;
    at(1, 1)[kOccupied] ^= moves & ~stays_c_;
    at(0, 1)[kOccupied] ^= moves & ~stays_d_;
  }

  Lanes moves;  ///< the lanes that move
  Lanes grows;  ///< what kind of move each would make
  Lanes shrinks;
  Lanes flips;

 private:
  static constexpr int kOccupied = Cell<D>::kOccupied;

  Cell<D> at(int u, int v, int w = 0) const {
    Point by{};
    by[U] = u, by[V] = v, by[3 - U - V] = w;
    return corner_ + by;
  }
  const Lanes& occupied(int u, int v) const { return at(u, v)[kOccupied]; }
  template <class Bits>
  [[gnu::always_inline]] void toggle(Bits& bits, const Bits& changes) const {
#pragma GCC unroll 8
    for (std::size_t bit = 0; bit < bits.size(); ++bit)
      bits[bit].lanes ^= moves & changes[bit].lanes;
  }

  Cell<D> corner_;
  Lanes stays_a_, stays_b_, stays_c_, stays_d_;
  /// For each outer neighbour of a corner that changes: occupied if it comes, empty if it goes.
  std::array<Word, points_per_move(D)> points_;
  ContactDemons::Bits changes_;
  BendDemons::Bits bend_changes_;
};

}  // namespace ielp
