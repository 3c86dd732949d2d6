#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "lib/base/random/generator.hpp"
#include "lib/sampling/vector/lanes.hpp"

namespace ielp {

/// A Creutz demon in every lane, which holds from 0 to 2^kBits - 1 units of energy. A move passes
/// if its demon can pay for it, or hold what it earns, so no lane needs a random number. The moves
/// keep the product of the ring's distribution and Boltzmann's for the demons. The latter's bits
/// are independent, so any of them may be drawn afresh, or moved to other lanes, at any time.
///
/// The bits from `kFirstHigh` up hold nearly all the energy that the ring drains or sheds.
template <int kBits, int kFirstHigh>
class Demons {
 public:
  static constexpr int kBitCount = kBits;

  /// `unit` is in kT.
  explicit Demons(double unit) {
    for (int bit = 0; bit < kBits; ++bit) {
      odds_[bit] =
          static_cast<std::uint64_t>(std::ldexp(1 / (1 + std::exp(unit * (1 << bit))), 64));
    }
  }

  /// Must come first: nothing is kept from the demons that went before.
  void draw_all(Generator& random) {
    for (Lanes& word : state_)
      word = Lanes{random.bits(), random.bits(), random.bits(), random.bits()};
    draw_from<0>();
  }

  [[gnu::always_inline]] void redraw() { draw_from<kFirstHigh>(); }

  /// Lets the busy lanes, inside the drop, use the demons of the idle ones.
  [[gnu::always_inline]] void move_on() {
#pragma GCC unroll 8
    for (int bit = std::max(0, kFirstHigh - 1); bit < kBits; ++bit) {
      bits[bit].lanes = rotate_elements<1>(rotate_bits<27>(bits[bit].lanes));
    }
  }

  using Bits = std::array<Word, kBits>;
  Bits bits{};

 private:
  /// Compares a uniform number in each lane with the odds, digit by digit, until all are decided.
  template <int kFirst>
  [[gnu::always_inline]] void draw_from() {
    constexpr int kUsualDigits = 11;  // taken without a test, which the processor would mispredict
    Lanes state[4] = {state_[0], state_[1], state_[2], state_[3]};
    for (int bit = kFirst; bit < kBits; ++bit) {
      Lanes undecided = every_lane(true);
      Lanes below{};
      const auto compare = [&](int digit) {
        const Lanes differs = next(state) & undecided;
        below |= differs & every_lane((odds_[bit] >> (63 - digit) & 1) != 0);
        undecided ^= differs;
      };
#pragma GCC unroll 16
      for (int digit = 0; digit < kUsualDigits; ++digit) compare(digit);
      for (int digit = kUsualDigits; digit < 64 && any(undecided); ++digit) compare(digit);
      bits[bit].lanes = below;
    }
    for (int word = 0; word < 4; ++word) state_[word] = state[word];
  }

  /// Four of Doty-Humphrey's SFC64 generators, which need fewer rotations than xoshiro does.
  [[gnu::always_inline]] static Lanes next(Lanes (&state)[4]) {
    auto& [a, b, c, counter] = state;
    const Lanes output = a + b + counter;
    counter += 1;
    a = b ^ b >> 11;
    b = c + (c << 3);
    c = rotate_bits<24>(c) + output;
    return output;
  }

  Lanes state_[4]{};
  std::array<std::uint64_t, kBits> odds_{};  ///< that a bit is set, times 2^64
};

/// These count in units of beta / `units_per_contact`, and also pay a price for length.
using ContactDemons = Demons<5, 2>;
constexpr int units_per_contact(int dimension) { return dimension == 2 ? 8 : 2; }

/// These count straight sites, in units of the bends' coupling.
using BendDemons = Demons<3, 0>;

}  // namespace ielp
