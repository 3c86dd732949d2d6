#include "lib/geometry/knot/knot.hpp"

#include <gmock/gmock.h>

#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "tests/lib/geometry/knot/shapes.hpp"

namespace ielp::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::StartsWith;

struct TableEntry {
  std::string name;
  int determinant = 0;
  std::size_t shortest_known = 0;  ///< on the cubic lattice
  Braid braid;
};

const std::vector<TableEntry> kPrimes{
    {"3_1", 3, 24, {1, 1, 1}},
    {"4_1", 5, 30, {1, -2, 1, -2}},
    {"5_1", 5, 34, {1, 1, 1, 1, 1}},
    {"5_2", 7, 36, {1, 1, 1, 2, -1, 2}},
    {"6_1", 9, 40, {1, 1, 2, -1, -3, 2, -3}},
    {"6_2", 11, 40, {1, 1, 1, -2, 1, -2}},
    {"6_3", 13, 40, {1, 1, -2, 1, -2, -2}},
    {"7_1", 7, 44, {1, 1, 1, 1, 1, 1, 1}},
    {"7_2", 11, 46, {1, 1, 1, 2, -1, 2, 3, -2, 3}},
    {"7_3", 13, 44, {1, 1, 1, 1, 1, 2, -1, 2}},
    {"7_4", 15, 44, {1, 1, 2, -1, 2, 2, 3, -2, 3}},
    {"7_5", 17, 46, {1, 1, 1, 1, 2, -1, 2, 2}},
    {"7_6", 19, 46, {1, 1, -2, 1, 3, -2, 3}},
    {"7_7", 21, 44, {1, -2, 1, -2, 3, -2, 3}},
    {"8_1", 13, 50, {1, 1, 2, -1, 2, 3, -2, -4, 3, -4}},
    {"8_2", 17, 50, {1, 1, 1, 1, 1, -2, 1, -2}},
    {"8_3", 17, 48, {1, 1, 2, -1, -3, 2, -3, -4, 3, -4}},
    {"8_4", 19, 50, {1, 1, 1, -2, 1, -2, -3, 2, -3}},
    {"8_5", 21, 50, {1, 1, 1, -2, 1, 1, 1, -2}},
    {"8_6", 23, 50, {1, 1, 1, 1, 2, -1, -3, 2, -3}},
    {"8_7", 23, 48, {1, 1, 1, 1, -2, 1, -2, -2}},
    {"8_8", 25, 50, {1, 1, 1, 2, -1, -3, 2, -3, -3}},
    {"8_9", 25, 50, {1, 1, 1, -2, 1, -2, -2, -2}},
    {"8_10", 27, 50, {1, 1, 1, -2, 1, 1, -2, -2}},
    {"8_11", 27, 50, {1, 1, 2, -1, 2, 2, -3, 2, -3}},
    {"8_12", 29, 52, {1, -2, 1, 3, -2, -4, 3, -4}},
    {"8_13", 29, 50, {1, 1, -2, 1, -2, -2, -3, 2, -3}},
    {"8_14", 31, 50, {1, 1, 1, 2, -1, 2, -3, 2, -3}},
    {"8_15", 33, 52, {1, 1, -2, 1, 3, 2, 2, 2, 3}},
    {"8_16", 35, 50, {1, 1, -2, 1, 1, -2, 1, -2}},
    {"8_17", 37, 52, {1, 1, -2, 1, -2, 1, -2, -2}},
    {"8_18", 45, 52, {1, -2, 1, -2, 1, -2, 1, -2}},
    {"8_19", 3, 42, {1, 1, 1, 2, 1, 1, 1, 2}},
    {"8_20", 9, 44, {1, 1, 1, -2, -1, -1, -1, -2}},
    {"8_21", 15, 46, {1, 1, 1, 2, -1, -1, 2, 2}},
};

std::string name_of(const Braid& braid) { return identify_knot(closure(braid)).name; }

TEST(KnotNames, EveryPrimeGetsItsNameAndDeterminant) {
  for (const TableEntry& prime : kPrimes) {
    const KnotType type = identify_knot(closure(prime.braid));
    EXPECT_THAT(candidates(type.name), Contains(prime.name));
    EXPECT_EQ(type.determinant, std::to_string(prime.determinant)) << prime.name;
    if (prime.name < "8") {
      EXPECT_EQ(type.name, prime.name);
    }
  }
}

TEST(KnotNames, EveryPairOfPrimesIsNamed) {
  for (auto a = kPrimes.begin(); a != kPrimes.end(); ++a) {
    for (auto b = a; b != kPrimes.end(); ++b) {
      const KnotType type = identify_knot(closure(connected_sum(a->braid, b->braid)));
      EXPECT_THAT(candidates(type.name), Contains(a->name + "#" + b->name));
      EXPECT_EQ(type.determinant, std::to_string(a->determinant * b->determinant));
    }
  }
}

TEST(KnotNames, SharedPolynomialsListTheirCandidates) {
  EXPECT_EQ(name_of({1, 1, 1, 2, 2, 2}), "3_1#3_1|8_20");
  EXPECT_EQ(name_of({1, 1, 1, -2, -2, -2}), "3_1#3_1|8_20");
  EXPECT_EQ(name_of({1, 1, 1, 2, -3, 2, -3}), "3_1#4_1|8_21");
  EXPECT_EQ(name_of({1, 1, 1, 2, 2, 2, 2, 2}), "3_1#5_1");
}

TEST(KnotNames, KnotsOutsideTheTableAreUnknown) {
  // The torus knot (2, n) has determinant n. That of 9_1 is also the one of 6_1.
  for (const int crossings : {9, 11, 45, 47, 201}) {
    EXPECT_EQ(identify_knot(closure(Braid(crossings, 1))),
              (KnotType{"unknown", std::to_string(crossings)}));
  }
  // The torus knot (3, 5) has the unknot's determinant.
  EXPECT_EQ(identify_knot(closure({1, 2, 1, 2, 1, 2, 1, 2, 1, 2})), (KnotType{"unknown", "1"}));
}

TEST(KnotNames, DeterminantsBeyondAMachineWordAreExact) {
  Braid chain{1, 1, 1};
  for (int trefoils = 1; trefoils < 50; ++trefoils) chain = connected_sum(chain, {1, 1, 1});
  const KnotType type = identify_knot(closure(chain));
  EXPECT_EQ(type.determinant, "717897987691852588770249");  // 3^50
  EXPECT_THAT(type.name, StartsWith("3_1#3_1#3_1#"));
  EXPECT_EQ(candidates(type.name).front().size(), 50U * 4 - 1);
  EXPECT_THAT(type.name, EndsWith("|..."));
}

TEST(KnotNames, TangledUnknotsAndOtherDimensionsAreUnknots) {
  const KnotType unknot{"0_1", "1"};
  EXPECT_EQ(identify_knot(closure({1, 1, 1, 2, -1, -1, -1, -1, 2, -2})), unknot);
  EXPECT_EQ(identify_knot(enlarged(unit_square(), 30)), unknot);
  Steps lifted = *builtin_ring("trefoil");
  lifted.insert(lifted.begin() + 5, step_along(3, 1));
  lifted.push_back(step_along(3, -1));
  EXPECT_EQ(identify_knot(lifted), unknot);
}

TEST(KnotNames, SortInTableOrder) {
  std::vector<std::string> names{"unknown", "8_12", "3_1#5_1", "8_9", "3_1#3_1|8_20", "0_1"};
  std::ranges::sort(names, precedes);
  EXPECT_THAT(names, ElementsAre("0_1", "8_9", "8_12", "3_1#3_1|8_20", "3_1#5_1", "unknown"));
}

TEST(BuiltinRings, ArePolygonsOfTheShortestKnownLength) {
  for (const TableEntry& prime : kPrimes) {
    const Steps ring = builtin_ring(prime.name).value_or(Steps{});
    EXPECT_EQ(ring.size(), prime.shortest_known) << prime.name;
    EXPECT_EQ(identify_knot(ring), identify_knot(closure(prime.braid))) << prime.name;
  }
  for (const std::string& name : builtin_ring_names()) {
    EXPECT_TRUE(is_polygon(builtin_ring(name).value_or(Steps{}), 3)) << name;
  }
}

TEST(BuiltinRings, KeepTheirNamesUnderSymmetryEnlargementAndRestart) {
  for (const std::string& name : builtin_ring_names()) {
    const Steps ring = *builtin_ring(name);
    const KnotType type = identify_knot(ring);
    for (const Steps& image : disguises(ring)) ASSERT_EQ(identify_knot(image), type) << name;
  }
}

TEST(BuiltinRings, AnswerToAliasesInAnySpelling) {
  EXPECT_EQ(builtin_ring("unknot"), unit_square());
  EXPECT_EQ(builtin_ring("Trefoil"), builtin_ring("3_1"));
  EXPECT_EQ(builtin_ring("figure-eight"), builtin_ring("4_1"));
  EXPECT_EQ(builtin_ring("Figure Eight"), builtin_ring("4_1"));
  EXPECT_EQ(identify_knot(*builtin_ring("reef")).name, "3_1#3_1|8_20");
  for (const char* name : {"", "9_1", "trefoil.txt"}) EXPECT_FALSE(builtin_ring(name)) << name;
}

}  // namespace
}  // namespace ielp::testing
