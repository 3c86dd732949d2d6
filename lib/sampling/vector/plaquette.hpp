#pragma once

#include "lib/sampling/vector/demons.hpp"
#include "lib/sampling/vector/torus.hpp"

namespace ielp {

/// What a lane's demon gains by a move before its neighbours are counted, bit by bit in two's
/// complement. See `PlaquetteMove::ask_demons`.
struct Tariff {
  /// With a higher price, the demons' sums would overflow.
  static constexpr int kHighestPrice = 34;

  /// `price` is for two more steps, in the demons' units.
  explicit Tariff(int price) {
    for (int bit = 0; bit <= kDemonBits; ++bit) {
      grow[bit] = every_lane(((kUnitsPerContact - price) >> bit & 1) != 0);
      shrink[bit] = every_lane(((price - 9 * kUnitsPerContact) >> bit & 1) != 0);
    }
  }

  static constexpr int kFlip = -4 * kUnitsPerContact;
  Lanes grow[kDemonBits + 1];
  Lanes shrink[kDemonBits + 1];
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
template <int U, int V>
class PlaquetteMove {
 public:
  /// `corner` is the cell of a. Its neighbours must be in place, in the halo if need be.
  [[gnu::always_inline]] explicit PlaquetteMove(Cell corner) : corner_(corner) {
    const Lanes ab = at(0, 0)[U];
    const Lanes bc = at(1, 0)[V];
    const Lanes cd = at(0, 1)[U];
    const Lanes da = at(0, 0)[V];

    // A corner with one of its two edges stays on the ring. Two of the others come or go.
    stays_a_ = da ^ ab, stays_b_ = ab ^ bc, stays_c_ = bc ^ cd, stays_d_ = cd ^ da;
    const Lanes blocked = (~ab & ((occupied(0, 0) & ~da) | (occupied(1, 0) & ~bc))) |
                          (~cd & ((occupied(0, 1) & ~da) | (occupied(1, 1) & ~bc)));
    moves = ((ab ^ cd) | (bc ^ da)) & ~blocked;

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

    const auto score = [&](int slot, Cell a, Cell b, Cell c, Cell d) {
      const Lanes by_b = b[kOccupied];
      const Lanes by_c = c[kOccupied];
      points_[2 * slot] =
          first_goes ^ (~stays_a_ & a[kOccupied]) ^ (first_is_b & by_b) ^ (first_is_c & by_c);
      points_[2 * slot + 1] =
          second_goes ^ (~stays_d_ & d[kOccupied]) ^ (second_is_b & by_b) ^ (second_is_c & by_c);
    };
    score(0, at(-1, 0), at(2, 0), at(2, 1), at(-1, 1));
    score(1, at(0, -1), at(1, -1), at(1, 2), at(0, 2));
    score(2, at(0, 0, 1), at(1, 0, 1), at(1, 1, 1), at(0, 1, 1));
    score(3, at(0, 0, -1), at(1, 0, -1), at(1, 1, -1), at(0, 1, -1));
  }

  /// Keeps the moves that leave their demon within its range. With S points, growing gains S + 1
  /// contacts, shrinking S - 9 and flipping S - 4.
  [[gnu::always_inline]] void ask_demons(const Demons& demons, const Tariff& tariff) {
    static_assert(kUnitsPerContact == 2 && kDemonBits == 5);
    Lanes fee[kDemonBits + 1];
#pragma GCC unroll 8
    for (int bit = 0; bit <= kDemonBits; ++bit) {
      fee[bit] = (grows & tariff.grow[bit]) | (shrinks & tariff.shrink[bit]);
      if ((Tariff::kFlip >> bit & 1) != 0) fee[bit] |= flips;
    }
    // Each column of the sum ends with the demon's own bit, so the rest says whether that changes.
    const auto settle = [&](int bit, const Lanes& a, const Lanes& b, Lanes& carry) {
      changes_[bit] = a ^ b;
      carry = (a & b) | (changes_[bit] & demons.bits[bit]);
    };
    changes_[0] = fee[0];
    Lanes carry = fee[0] & demons.bits[0];

    const BitSum one = add_bits(points_[0], points_[1], points_[2]);
    const BitSum two = add_bits(points_[3], fee[1], carry);
    const BitSum three = add_bits(one.ones, two.ones, points_[4]);
    const BitSum pairs = add_bits(one.twos, two.twos, three.twos);
    const BitSum four = add_bits(points_[5], points_[6], points_[7]);
    settle(1, three.ones, four.ones, carry);
    const BitSum more_pairs = add_bits(pairs.ones, fee[2], four.twos);
    settle(2, more_pairs.ones, Lanes{carry}, carry);
    const BitSum fours = add_bits(pairs.twos, fee[3], more_pairs.twos);
    settle(3, fours.ones, Lanes{carry}, carry);
    const BitSum eights = add_bits(fee[4], fours.twos, carry);
    changes_[4] = eights.ones;
    moves &= ~(fee[5] ^ eights.twos ^ (eights.ones & demons.bits[4]));
  }

  /// A second call undoes the first.
  [[gnu::always_inline]] void apply(Demons& demons) {
#pragma GCC unroll 8
    for (int bit = 0; bit < kDemonBits; ++bit) demons.bits[bit] ^= moves & changes_[bit];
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
  Cell at(int u, int v, int w = 0) const {
    Triple by{};
    by[U] = u, by[V] = v, by[3 - U - V] = w;
    return corner_ + by;
  }
  const Lanes& occupied(int u, int v) const { return at(u, v)[kOccupied]; }

  Cell corner_;
  Lanes stays_a_, stays_b_, stays_c_, stays_d_;
  /// For each outer neighbour of a corner that changes: occupied if it comes, empty if it goes.
  Lanes points_[8];
  Lanes changes_[kDemonBits];
};

}  // namespace ielp
