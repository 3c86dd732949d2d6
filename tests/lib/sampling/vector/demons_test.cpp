#include "lib/sampling/vector/demons.hpp"

#include <gtest/gtest.h>

#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

constexpr int kDemonBits = ContactDemons::kBitCount;
constexpr int kUnitsPerContact = units_per_contact(3);
constexpr int kEnergies = 1 << kDemonBits;
using Census = std::array<double, kEnergies>;

void count_energies(const ContactDemons& demons, Census& census) {
  for (int energy = 0; energy < kEnergies; ++energy) {
    Lanes matches = every_lane(true);
    for (int bit = 0; bit < kDemonBits; ++bit) {
      matches &= demons.bits[bit].lanes ^ every_lane((energy >> bit & 1) == 0);
    }
    census[energy] += count(matches);
  }
}

void expect_frequency(double hits, double trials, double probability) {
  EXPECT_NEAR(hits, trials * probability,
              kChanceDeviation * (std::sqrt(trials * probability * (1 - probability)) + 1));
}

TEST(Demons, AreDrawnFromBoltzmannsDistribution) {
  constexpr int kDraws = 4000;
  Generator random = numbered_stream(0);
  for (const double beta : {0.05, 0.5, 1.5}) {
    ContactDemons demons(beta / kUnitsPerContact);
    Census census{};
    for (int draw = 0; draw < kDraws; ++draw) {
      demons.draw_all(random);
      count_energies(demons, census);
    }
    const double ratio = std::exp(-beta / kUnitsPerContact);
    for (int energy = 0; energy < kEnergies; ++energy) {
      SCOPED_TRACE(fmt::format("beta = {}, energy {}", beta, energy));
      expect_frequency(census[energy], kDraws * kLanes,
                       std::pow(ratio, energy) * (1 - ratio) / (1 - std::pow(ratio, kEnergies)));
    }
  }
}

// At beta = 1.1 the top bit is rarer than the digits that are always compared can express.
TEST(Demons, ARedrawSetsTheHighestBitsAfreshAtTheirOdds) {
  constexpr int kDraws = 20'000;
  Generator random = numbered_stream(0);
  for (const double beta : {0.3, 1.1}) {
    ContactDemons demons(beta / kUnitsPerContact);
    demons.draw_all(random);
    for (const int bit : {kDemonBits - 2, kDemonBits - 1}) {
      double set = 0;
      double set_twice = 0;
      for (int draw = 0; draw < kDraws; ++draw) {
        demons.redraw();
        const Lanes before = demons.bits[bit].lanes;
        demons.redraw();
        set += count(before);
        set_twice += count(before & demons.bits[bit].lanes);
      }
      SCOPED_TRACE(fmt::format("beta = {}, bit {}", beta, bit));
      const double odds = 1 / (1 + std::exp(beta / kUnitsPerContact * (1 << bit)));
      expect_frequency(set, kDraws * kLanes, odds);
      expect_frequency(set_twice, kDraws * kLanes, odds * odds);
    }
  }
}

TEST(Demons, MovingOnChangesTheirLanesButLosesNoBit) {
  Generator random = numbered_stream(0);
  ContactDemons demons(0.1 / kUnitsPerContact);
  demons.draw_all(random);
  const ContactDemons before = demons;
  demons.move_on();
  for (int bit = 0; bit < kDemonBits; ++bit) {
    EXPECT_EQ(count(demons.bits[bit].lanes), count(before.bits[bit].lanes));
  }
  EXPECT_TRUE(any(demons.bits[kDemonBits - 1].lanes ^ before.bits[kDemonBits - 1].lanes));
}

}  // namespace
}  // namespace ielp::testing
