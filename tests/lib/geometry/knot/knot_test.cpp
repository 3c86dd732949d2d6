#include "lib/geometry/knot/knot.hpp"

#include <gmock/gmock.h>

#include <random>

#include "lib/geometry/knot/alexander_names.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/geometry/knot/primes.hpp"
#include "lib/geometry/knot/projection.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "lib/geometry/shape/writhe.hpp"
#include "tests/lib/geometry/knot/shapes.hpp"

namespace ielp::testing {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::EndsWith;
using ::testing::StartsWith;

Steps built_in(std::string_view name) { return builtin_ring(name).value(); }
std::string handed(const Steps& ring) { return identify_knot(ring).handed; }
std::string determinant(const KnotType& type) { return knot_determinant(type.summands).value(); }

Braid repeated(const Braid& part, int times) {
  Braid braid;
  for (int time = 0; time < times; ++time) braid.insert(braid.end(), part.begin(), part.end());
  return braid;
}

TEST(KnotNames, ThePlusTrefoilIsRightHanded) {
  const Steps ring = closure({1, 1, 1});
  EXPECT_GT(writhe(ring), 2);
  EXPECT_EQ(handed(ring), "+3_1");
  EXPECT_EQ(handed(mirror_image(ring)), "-3_1");
}

TEST(KnotNames, AHandIsLeftOutOrMarkedWhereThereIsNoneToTell) {
  EXPECT_EQ(handed(built_in("4_1")), "4_1");
  EXPECT_EQ(handed(built_in("+9_42")), "?9_42");
  EXPECT_EQ(handed(built_in("-9_42#-3_1#4_1")), "-3_1#4_1#?9_42");
}

TEST(KnotNames, KnotsOfOneAlexanderPolynomialAreToldApart) {
  for (const char* name : {"7_4", "9_2", "6_1", "9_46", "9_16", "3_1#7_3", "8_20", "3_1#3_1"}) {
    EXPECT_EQ(identify_knot(built_in(name)).name, name);
  }
  EXPECT_EQ(handed(closure({1, 1, 1, 2, 2, 2})), "+3_1#+3_1");
  EXPECT_EQ(handed(closure({1, 1, 1, -2, -2, -2})), "+3_1#-3_1");
}

TEST(KnotNames, ASharedPolynomialGivesBothKnotsUnlessTheDiagramIsTooSmallForOne) {
  for (const auto& [knot, name] : {std::pair{"5_1", "5_1"},
                                   {"10_132", "5_1|10_132"},
                                   {"8_8", "8_8"},
                                   {"10_129", "8_8|10_129"},
                                   {"8_16", "8_16"},
                                   {"10_156", "8_16|10_156"},
                                   {"10_25", "10_25|10_56"},
                                   {"10_103", "10_40|10_103"}}) {
    const KnotType type = identify_knot(built_in(knot));
    EXPECT_EQ(type.name, name);
    EXPECT_TRUE(type.certain) << knot;
  }
}

TEST(KnotNames, RandomSumsAreNamedWithTheirHands) {
  std::mt19937_64 random(3);
  for (int trial = 0; trial < 200; ++trial) {
    const Prime* a = &primes()[random() % primes().size()];
    const Prime* b = &primes()[random() % primes().size()];
    if (a == b) continue;
    if (a > b) std::swap(a, b);
    const auto mark = [](const Prime* prime, const char* hand) {
      const char* seen = prime->homfly[0] == prime->homfly[1] ? "?" : hand;
      return (prime->knot->is_chiral() ? seen : "") + std::string(prime->knot->name);
    };
    const Steps ring = built_in(std::string(b->knot->name) + "*#" + std::string(a->knot->name));
    ASSERT_TRUE(is_polygon(ring, 3));
    const KnotType type = identify_knot(ring);
    EXPECT_THAT(candidates_of(type.handed), Contains(mark(a, "+") + "#" + mark(b, "-")));
    EXPECT_EQ(determinant(type), std::to_string((a->alexander * b->alexander).determinant));
  }
}

TEST(KnotNames, KnotsOutsideTheTableAreUnknown) {
  // The torus knot (2, n) has determinant n, and n crossings.
  for (const int crossings : {11, 45, 47, 201}) {
    const KnotType type = identify_knot(closure(Braid(crossings, 1)));
    EXPECT_EQ(type.name, "unknown");
    EXPECT_EQ(type.handed, "unknown");
    EXPECT_FALSE(type.certain);
    EXPECT_EQ(type.crossings, crossings);
    EXPECT_EQ(determinant(type), std::to_string(crossings));
  }
  // Conway's knot has the unknot's Alexander polynomial.
  const KnotType conway = identify_knot(closure({2, 2, 2, 1, -3, -2, -2, 1, -2, 1, -3}));
  EXPECT_EQ(alexander_class(conway.summands.at(0)), AlexanderClass{});
  EXPECT_EQ(conway.name, "unknown");
}

TEST(KnotNames, DeterminantsBeyondAMachineWordAreExact) {
  Braid chain{1, 1, 1};
  for (int trefoils = 1; trefoils < 50; ++trefoils) chain = connected_sum(chain, {1, 1, 1});
  const KnotType sum = identify_knot(closure(chain));
  EXPECT_EQ(determinant(sum), "717897987691852588770249");  // 3^50
  EXPECT_EQ(factors_of(sum.name), std::vector<std::string_view>(50, "3_1"));

  // That of the Turk's head (3, n) is the Lucas number L(2n) less 2.
  const KnotType weave = identify_knot(closure(repeated({1, -2}, 50)));
  EXPECT_EQ(determinant(weave), "792070839848372253125");
  EXPECT_EQ(knot_determinant(weave.summands, 100), std::nullopt);
}

TEST(KnotNames, ALongListOfCandidatesIsCutShort) {
  EXPECT_THAT(identify_knot(built_in("10_25#10_40#10_129#10_132")).name, EndsWith("|..."));
}

TEST(KnotNames, ARingOfAHundredThousandStepsThatIsLongAlongTheViewIsQuick) {
  constexpr int kCrossings = 5601;
  Steps ring = closure(Braid(kCrossings, 1));
  for (Step& step : ring) step = step_along((axis_of(step) + 2) % 3, sign_of(step));
  ASSERT_GT(ring.size(), 100'000U);
  const KnotType type = identify_knot(ring);
  EXPECT_EQ(type.name, "unknown");
  EXPECT_EQ(determinant(type), std::to_string(kCrossings));
}

TEST(KnotNames, TangledUnknotsAndOtherDimensionsAreUnknots) {
  Steps lifted = built_in("trefoil");
  lifted.insert(lifted.begin() + 5, step_along(3, 1));
  lifted.push_back(step_along(3, -1));
  for (const Steps& ring :
       {closure({1, 1, 1, 2, -1, -1, -1, -1, 2, -2}), enlarged(unit_square(), 30), lifted}) {
    const KnotType type = identify_knot(ring);
    EXPECT_EQ(type.handed, "0_1");
    EXPECT_EQ(type.crossings, 0);
    EXPECT_TRUE(type.certain);
    EXPECT_EQ(determinant(type), "1");
  }
}

TEST(KnotNames, SortInTableOrder) {
  std::vector<std::string> names{"unknown", "10_1", "8_12",         "3_1#5_1",
                                 "9_2",     "8_9",  "3_1#3_1|8_20", "0_1"};
  std::ranges::sort(names, precedes);
  EXPECT_THAT(names, ElementsAre("0_1", "8_9", "8_12", "9_2", "10_1", "3_1#3_1|8_20", "3_1#5_1",
                                 "unknown"));
}

TEST(AlexanderNames, AreThoseOfFormatOneAndSayWhatTheyStandFor) {
  for (const auto& [name, old] : {std::pair{"0_1", "0_1"},
                                  {"9_46", "6_1"},
                                  {"9_16", "3_1#7_3"},
                                  {"5_1|10_132", "5_1"},
                                  {"8_21", "3_1#4_1|8_21"},
                                  {"10_124", "unknown"},
                                  {"unknown", "unknown"}}) {
    EXPECT_EQ(alexander_name(name), old);
  }
  EXPECT_EQ(meaning_of_alexander_name("6_1"), "6_1|9_46");
  EXPECT_EQ(meaning_of_alexander_name("3_1#3_1|8_20"), "3_1#3_1|8_20|10_140");
}

TEST(BuiltinRings, AnswerToAliasesAndHandsInAnySpelling) {
  EXPECT_EQ(builtin_ring("unknot"), unit_square());
  EXPECT_EQ(builtin_ring("Trefoil"), builtin_ring("3_1"));
  EXPECT_EQ(builtin_ring("figure-eight"), builtin_ring("4_1"));
  EXPECT_EQ(builtin_ring("Figure Eight"), builtin_ring("4_1"));
  EXPECT_EQ(builtin_ring("-3-1"), builtin_ring("-3_1"));
  EXPECT_EQ(handed(built_in("+trefoil")), "+3_1");
  EXPECT_EQ(handed(built_in("reef")), "+3_1#-3_1");
  for (const char* name : {"", "+", "#", "3_1#", "11_1", "10_166", "+-3_1", "trefoil.txt"}) {
    EXPECT_FALSE(builtin_ring(name)) << name;
  }
}

TEST(BuiltinRings, OfTheFirstReleaseAreUnchangedSoThatItsRunsResume) {
  EXPECT_EQ(to_newsud(built_in("3_1")), "uueedddnnuuwsssdeennwwws");
  EXPECT_EQ(to_newsud(built_in("8_21")), "wwwwsseendneeeusuwswwnnnddedssuuuuwwdddseeenun");
  EXPECT_EQ(to_newsud(built_in("granny")), "sdwwwunneessssdwwddeeunuwussddnnnnuuueed");
}

TEST(KnotIdentity, IsSharedByMirrorImagesAndByNoOtherKnot) {
  for (const char* name : {"0_1", "3_1", "9_42", "3_1#3_1", "3_1#3_1*", "3_1#4_1#5_2*"}) {
    EXPECT_EQ(knot_identity(built_in(name)), name);
    EXPECT_EQ(knot_identity(enlarged(mirror_image(built_in(name)), 2)), name);
  }
  // Their names leave open a second knot, a hand or a direction.
  for (const char* name : {"10_25", "10_132", "3_1#9_42", "8_17#8_17"}) {
    EXPECT_EQ(knot_identity(built_in(name)), knot_identity(built_in(name)));
    EXPECT_NE(knot_identity(built_in(name)), knot_identity(enlarged(built_in(name), 2)));
  }
  EXPECT_THAT(knot_identity(closure(Braid(11, 1))), StartsWith("unknown@"));
  EXPECT_NE(knot_identity(closure(Braid(11, 1))), knot_identity(closure(Braid(13, 1))));
}

TEST(ShortestLength, IsThatOfTheKnotAndNotOfTheRing) {
  EXPECT_EQ(shortest_length(enlarged(built_in("3_1"), 9)), 24);
  EXPECT_EQ(shortest_length(enlarged(built_in("reef"), 9)), 40);
  EXPECT_EQ(shortest_length(enlarged(closure(Braid(11, 1)), 9)), 72);
}

}  // namespace
}  // namespace ielp::testing
