#include <gmock/gmock.h>

#include <map>
#include <random>

#include "lib/geometry/knot/homfly.hpp"
#include "lib/geometry/knot/primes.hpp"
#include "lib/geometry/knot/projection.hpp"
#include "lib/geometry/knot/simplify.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "tests/lib/geometry/knot/shapes.hpp"

namespace ielp::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::UnorderedElementsAre;

/// Of 3_1 to 8_21, as published.
constexpr std::array kDeterminants{3,  5,  5,  7,  9,  11, 13, 7,  11, 13, 15, 17,
                                   19, 21, 13, 17, 17, 19, 21, 23, 23, 25, 25, 27,
                                   27, 29, 29, 31, 33, 35, 37, 45, 3,  9,  15};
constexpr std::array kShortestKnown{24, 30, 34, 36, 40, 40, 40, 44, 46, 44, 44, 46,
                                    46, 44, 50, 50, 48, 50, 50, 50, 48, 50, 50, 50,
                                    50, 52, 50, 50, 52, 50, 52, 52, 42, 44, 46};

struct Monomial {
  int coefficient = 0;
  int power_of_v = 0;
  int power_of_z = 0;
};

TEST(Homfly, IsThePublishedPolynomial) {
  const std::map<std::string, std::vector<Monomial>> published = {
      {"3_1", {{2, 2, 0}, {-1, 4, 0}, {1, 2, 2}}},
      {"4_1", {{1, -2, 0}, {-1, 0, 0}, {1, 2, 0}, {-1, 0, 2}}},
      {"5_1", {{3, 4, 0}, {-2, 6, 0}, {4, 4, 2}, {-1, 6, 2}, {1, 4, 4}}},
      {"5_2", {{1, 2, 0}, {1, 4, 0}, {-1, 6, 0}, {1, 2, 2}, {1, 4, 2}}},
      {"9_42", {{2, -2, 0}, {-3, 0, 0}, {2, 2, 0}, {1, -2, 2}, {-4, 0, 2}, {1, 2, 2}, {-1, 0, 4}}}};
  const PrimeField field;
  std::mt19937_64 random(1);
  for (const auto& [name, terms] : published) {
    const Residue v = random() % field.prime();
    const Residue z = random() % field.prime();
    Residue value = 0;
    for (const auto& [coefficient, power_of_v, power_of_z] : terms) {
      const Residue in_v = field.power(power_of_v < 0 ? field.inverse(v) : v, std::abs(power_of_v));
      const Residue monomial = field.multiply(in_v, field.power(z, power_of_z));
      value = field.add(value, field.multiply(field.from_integer(coefficient), monomial));
    }
    EXPECT_EQ(homfly(closed_braid(find_in_table(name)->generators()), v, z), value) << name;
  }
}

TEST(KnotTable, HasThePublishedDeterminantsAndLengths) {
  for (std::size_t i = 0; i < kDeterminants.size(); ++i) {
    EXPECT_EQ(primes()[i].alexander.determinant, kDeterminants[i]) << knot_table()[i].name;
    EXPECT_EQ(knot_table()[i].steps().size(), kShortestKnown[i]) << knot_table()[i].name;
  }
  EXPECT_EQ(find_prime("10_83")->alexander.determinant, 83U);
  EXPECT_EQ(find_prime("10_86")->alexander.determinant, 85U);
  EXPECT_EQ(knot_table().back().name, "10_165");
}

TEST(KnotTable, SharesAndHidesWhatTheManualSays) {
  std::map<Residue, std::string> by_polynomial;
  std::vector<std::string> pairs;
  std::vector<std::string_view> hands_unseen;
  for (const Prime& prime : primes()) {
    const std::string name(prime.knot->name);
    const auto [first, is_new] = by_polynomial.try_emplace(std::ranges::min(prime.homfly), name);
    if (!is_new) pairs.push_back(first->second + " " + name);
    const bool is_symmetric = prime.homfly[0] == prime.homfly[1];
    if (prime.knot->is_chiral() && is_symmetric) hands_unseen.push_back(prime.knot->name);
    EXPECT_TRUE(prime.knot->is_chiral() || is_symmetric) << name;
  }
  EXPECT_THAT(pairs, UnorderedElementsAre("5_1 10_132", "8_8 10_129", "8_16 10_156", "10_25 10_56",
                                          "10_40 10_103"));
  EXPECT_THAT(hands_unseen, ElementsAre("9_42", "10_48", "10_71", "10_91", "10_104", "10_125"));
}

TEST(KnotTable, EachBraidShrinksToItsCrossingNumberWithNoNegativeWrithe) {
  for (const Prime& prime : primes()) {
    const std::vector<GaussCode> summands = simplify(closed_braid(prime.knot->generators()), 200);
    ASSERT_EQ(summands.size(), 1U) << prime.knot->name;
    EXPECT_EQ(count_crossings(summands[0]), prime.crossings) << prime.knot->name;
    int writhe = 0;
    for (const Passage& passage : summands[0]) writhe += passage.over ? passage.sign : 0;
    EXPECT_GE(writhe, 0) << prime.knot->name;
  }
}

TEST(KnotTable, EachRingIsItsBraidsKnotWithTheStatedHand) {
  for (const Prime& prime : primes()) {
    const Steps ring = prime.knot->steps();
    ASSERT_TRUE(is_polygon(ring, 3)) << prime.knot->name;
    EXPECT_EQ(homfly_mark(simplify(project(ring), 8).at(0)),
              prime.homfly[prime.knot->hand_of_ring() == '-' ? 1 : 0])
        << prime.knot->name;
  }
}

/// A random braid whose closure is a knot.
Braid random_braid(std::mt19937_64& random) {
  for (;;) {
    Braid braid(4 + random() % 13);
    const std::uint64_t generators = 1 + random() % 4;
    for (int& generator : braid) {
      generator = static_cast<int>(1 + random() % generators) * (random() % 2 == 0 ? 1 : -1);
    }
    if (closed_braid(braid).size() == 2 * braid.size()) return braid;
  }
}

TEST(Simplify, KeepsThePolynomialOfRandomBraidsAndOfTheirLatticeRingsInEveryView) {
  std::mt19937_64 random(2);
  const PrimeField field;
  for (int trial = 0; trial < 600; ++trial) {
    const Braid braid = random_braid(random);
    const Steps ring = turned(closure(braid), trial % kViews);
    ASSERT_TRUE(is_polygon(ring, 3));
    ASSERT_EQ(count_projected_crossings(ring), count_crossings(project(ring)));
    for (const GaussCode& diagram : {closed_braid(braid), project(ring)}) {
      Residue product = field.one();
      for (const GaussCode& summand : simplify(diagram, 8)) {
        product = field.multiply(product, homfly_mark(summand));
      }
      ASSERT_EQ(product, homfly_mark(closed_braid(braid))) << ::testing::PrintToString(braid);
    }
  }
}

}  // namespace
}  // namespace ielp::testing
