#include <gtest/gtest.h>

#include <set>

#include "lib/geometry/knot/alexander.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/knot/tighten.hpp"
#include "tests/lib/geometry/knot/campaigns.hpp"
#include "tests/lib/geometry/knot/shapes.hpp"

// Globules have the most degenerate projections, and knots of every kind.
namespace ielp::testing {
namespace {

const std::vector<KeptRing>& globules() {
  static const std::vector<KeptRing> rings = [] {
    Campaign campaign = knot_campaign(0.7, {1000}, 32, 300'000);
    campaign.store.knots_every = 0;
    campaign.store.rings = 32;
    return simulate(campaign).chains.front().kept_rings;
  }();
  return rings;
}

TEST(Globules, TighteningKeepsThePolygonAndItsPolynomial) {
  std::set<std::string> names;
  for (const KeptRing& ring : globules()) {
    const Steps tight = tighten(ring.steps);
    EXPECT_TRUE(is_polygon(tight, 3));
    EXPECT_LT(tight.size(), ring.steps.size());
    const ConwayPolynomial polynomial = conway_polynomial(project(ring.steps));
    EXPECT_EQ(conway_polynomial(project(tight)), polynomial);
    const KnotType untightened{knot_name(polynomial), knot_determinant(project(ring.steps)).digits};
    EXPECT_EQ(identify_knot(ring.steps), untightened);
    names.insert(untightened.name);
  }
  EXPECT_GE(names.size(), 3U) << "the sample should hold several knot types";
}

TEST(Globules, KeepTheirNamesUnderSymmetryEnlargementAndRestart) {
  for (const KeptRing& ring : globules()) {
    const KnotType type = identify_knot(ring.steps);
    for (const Steps& image : disguises(ring.steps)) ASSERT_EQ(identify_knot(image), type);
  }
}

}  // namespace
}  // namespace ielp::testing
