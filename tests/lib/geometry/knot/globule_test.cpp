#include <gmock/gmock.h>

#include <iostream>
#include <set>

#include "lib/geometry/knot/primes.hpp"
#include "lib/geometry/knot/projection.hpp"
#include "lib/geometry/knot/tighten.hpp"
#include "tests/lib/geometry/knot/campaigns.hpp"
#include "tests/lib/geometry/knot/shapes.hpp"

// Globules have the most degenerate projections, and knots of every kind.
namespace ielp::testing {
namespace {

std::vector<KeptRing> kept_rings(Campaign campaign) {
  campaign.store.knots_every = 0;
  campaign.store.rings = static_cast<int>(campaign.run.rounds);
  return simulate(campaign).chains.front().kept_rings;
}

std::string other_hand(std::string name) {
  for (char& letter : name) letter = letter == '+' ? '-' : letter == '-' ? '+' : letter;
  return name;
}

TEST(Globules, SimplifyingKeepsTheAlexanderPolynomial) {
  std::set<std::string> names;
  for (const KeptRing& ring : kept_rings(knot_campaign(0.7, {1000}, 32, 100'000))) {
    const Steps tight = tighten(ring.steps);
    EXPECT_TRUE(is_polygon(tight, 3));
    EXPECT_LT(tight.size(), ring.steps.size());
    const KnotType type = identify_knot(ring.steps);
    AlexanderClass product;
    for (const GaussCode& summand : type.summands) {
      product = product * alexander_class(summand).value();
    }
    EXPECT_EQ(product, alexander_class(project(ring.steps)));
    names.insert(type.name);
  }
  EXPECT_GE(names.size(), 3U) << "the sample should hold several knot types";
}

TEST(GlobuleStatistics, ShortRingsOfEveryPrimeGetItsNameInEveryOrientation) {
  int rings = 0;
  int single = 0;
  int certain = 0;
  for (const Prime& prime : primes()) {
    const std::string knot(prime.knot->name);
    const bool is_seen = prime.homfly[0] != prime.homfly[1];
    const std::string wanted = (is_seen ? "+" : prime.knot->is_chiral() ? "?" : "") + knot;
    const Campaign campaign = with_fixed("+" + knot, knot_campaign(0.5, {200}, 1, 100'000));
    for (const auto& [image, is_mirrored] : disguises(kept_rings(campaign).at(0).steps)) {
      const KnotType type = identify_knot(image);
      ASSERT_THAT(candidates_of(type.handed),
                  ::testing::Contains(is_mirrored ? other_hand(wanted) : wanted));
      ASSERT_GE(type.crossings, prime.crossings);
      ++rings;
      single += type.name == knot ? 1 : 0;
      certain += type.certain ? 1 : 0;
    }
  }
  std::cout << rings << " rings, " << single << " with one name, " << certain << " certain\n";
  EXPECT_GE(single, 0.95 * rings);
  EXPECT_GE(certain, 0.95 * rings);
}

}  // namespace
}  // namespace ielp::testing
