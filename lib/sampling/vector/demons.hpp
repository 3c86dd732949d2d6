#pragma once

#include <array>
#include <cmath>

#include "lib/base/random/generator.hpp"
#include "lib/sampling/vector/lanes.hpp"

namespace ielp {

/// A demon counts energy in units of beta / kUnitsPerContact, from 0 to 2^kDemonBits - 1.
inline constexpr int kUnitsPerContact = 2;
inline constexpr int kDemonBits = 5;

/// A Creutz demon in every lane. A move passes if its demon can pay for it, or hold what it earns,
/// so no lane needs a random number. The moves keep the product of the ring's distribution and
/// Boltzmann's for the demons. The latter's bits are independent, so any of them may be drawn
/// afresh, or moved to other lanes, at any time.
class Demons {
 public:
  explicit Demons(double beta) {
    for (int bit = 0; bit < kDemonBits; ++bit) {
      const double energy = beta / kUnitsPerContact * (1 << bit);
      odds_[bit] = static_cast<std::uint64_t>(std::ldexp(1 / (1 + std::exp(energy)), 64));
    }
  }

  /// Must come first: nothing is kept from the demons that went before.
  void draw_all(Generator& random) {
    for (Lanes& word : state_)
      word = Lanes{random.bits(), random.bits(), random.bits(), random.bits()};
    draw_from<0>();
  }

  /// The high bits hold nearly all the energy that the ring drains or sheds.
  [[gnu::always_inline]] void redraw() { draw_from<2>(); }

  /// Lets the busy lanes, inside the drop, use the demons of the idle ones.
  [[gnu::always_inline]] void move_on() {
#pragma GCC unroll 8
    for (int bit = 1; bit < kDemonBits; ++bit) {
      bits[bit] = from_lane<2, 1>(rotate_bits<27>(bits[bit]));
    }
  }

  Lanes bits[kDemonBits]{};

 private:
  /// Compares a uniform number in each lane with the odds, digit by digit, until all are decided.
  template <int kFirst>
  [[gnu::always_inline]] void draw_from() {
    constexpr int kUsualDigits = 11;  // taken without a test, which the processor would mispredict
    Lanes state[4] = {state_[0], state_[1], state_[2], state_[3]};
    for (int bit = kFirst; bit < kDemonBits; ++bit) {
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
      bits[bit] = below;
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
  std::array<std::uint64_t, kDemonBits> odds_{};  ///< that a bit is set, times 2^64
};

}  // namespace ielp
