#include "lib/geometry/knot/proof.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/coil_diagram.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/geometry/knot/projection.hpp"
#include "lib/sampling/sampler/sampler.hpp"
#include "lib/sampling/streams.hpp"

namespace ielp::testing {
namespace {

/// From coils to knotted globules.
std::vector<Steps> free_rings() {
  std::vector<Steps> rings;
  for (const auto& [m, beta] : {std::pair(12, 0.0), {1000, 0.0}, {600, 0.3}, {500, 0.5}}) {
    const auto sampler = make_sampler({m, beta, {}, MoveSet::scalar});
    sampler->load(unit_square());
    Block ignored;
    for (int round = 0; round < 150; ++round) {
      sampler->run(5000, m, stream(1, Purpose::moves, {}, round), ignored);
      rings.emplace_back(sampler->ring().begin(), sampler->ring().end());
    }
  }
  return rings;
}

GaussCode numbered_in_order(GaussCode diagram) {
  std::map<int, int> numbers;
  for (Passage& passage : diagram) {
    passage.crossing = numbers.emplace(passage.crossing, numbers.size()).first->second;
  }
  return diagram;
}

TEST(CoilDiagram, IsTheProjection) {
  for (const Steps& ring : free_rings()) {
    ASSERT_EQ(numbered_in_order(project_coil(ring).value()), numbered_in_order(project(ring)));
  }
}

TEST(CoilDiagram, GivesUpOnATallComb) {
  const Step x = step_along(0, 1);
  const Step y = step_along(1, 1);
  const Step z = step_along(2, 1);
  Steps comb;
  for (int tooth = 0; tooth < 100; ++tooth) {
    comb.insert(comb.end(), {x, z, opposite(x), z, opposite(y), z, y, z});
  }
  comb.push_back(y);
  comb.insert(comb.end(), 400, opposite(z));
  comb.push_back(opposite(y));
  ASSERT_TRUE(is_polygon(comb, 3));
  EXPECT_FALSE(prove_knot(comb, 2));
  EXPECT_EQ(prove_knot(comb, 0), Candidate());
}

TEST(Proof, AgreesWithTheNameAndMirrorsWithTheRing) {
  int knots = 0;
  for (const Steps& ring : free_rings()) {
    Steps image = ring;
    std::ranges::transform(image, image.begin(), opposite);
    const KnotType type = identify_knot(ring);
    for (const int axis : {0, 1, 2}) {
      const std::optional<Candidate> knot = prove_knot(ring, axis);
      ASSERT_EQ(prove_knot(image, axis), knot ? std::optional(mirrored(*knot)) : std::nullopt);
      if (!knot) continue;
      ASSERT_EQ(name_of(*knot, Hands::shown), type.handed);
      knots += knot->empty() ? 0 : 1;
    }
  }
  EXPECT_GT(knots, 50);
}

TEST(Proof, IsNeverWrongForTheTableAndNeverRestsOnAPolynomialAlone) {
  int proven = 0;
  for (const Prime& prime : primes()) {
    const Steps ring = builtin_ring(prime.knot->name).value();
    const std::optional<Candidate> knot = prove_knot(ring);
    if (!knot) continue;
    ++proven;
    EXPECT_EQ(name_of(*knot, Hands::hidden), prime.knot->name);
    EXPECT_EQ(name_of(*knot, Hands::shown), identify_knot(ring).handed);
  }
  EXPECT_GT(proven, 150);
  for (const char* name : {"10_132", "10_25", "9_42", "8_17#8_17", "3_1#9_42"}) {
    const Steps ring = builtin_ring(name).value();
    EXPECT_FALSE(prove_knot(ring)) << name;
    EXPECT_FALSE(count_provable_factors(knot_identity(ring))) << name;
  }
  for (const auto& [name, factors] : {std::pair("0_1", 0), {"5_1", 1}, {"reef", 2}}) {
    EXPECT_EQ(count_provable_factors(knot_identity(builtin_ring(name).value())), factors);
  }
}

}  // namespace
}  // namespace ielp::testing
