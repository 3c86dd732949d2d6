#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <filesystem>

#include "io/rings/ring_file.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/geometry/knot/newsud.hpp"
#include "tests/io/rings/random_ring.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"

// Ring files as other programs save them, and as people paste them.
namespace ielp::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

TEST(SavedRings, EachFixtureHoldsTheSameRightHandedTrefoil) {
  const Steps trefoil = from_newsud("dndswssseenunwwwdndesesuuunn");
  EXPECT_EQ(identify_knot(trefoil).handed, "+3_1");
  int files = 0;
  for (const auto& file : std::filesystem::directory_iterator(source_path("tests/data/rings"))) {
    const bool twice = file.path().stem() == "components" || file.path().stem() == "mol-id";
    EXPECT_EQ(read_rings(file), std::vector(twice ? 2 : 1, trefoil)) << file;
    ++files;
  }
  EXPECT_EQ(files, 10);
}

/// How a program lays out rings. The patterns are those of fmt.
struct Layout {
  std::string vertex;  ///< of x, y, z and the index
  std::string between_vertices;
  std::string ring;  ///< of its vertices and its number
  std::string between_rings = "\n";
  std::string file = "{}";

  std::string text(const std::vector<Steps>& rings, const Point& origin) const {
    std::vector<std::string> parts;
    for (const Steps& steps : rings) {
      std::vector<std::string> rows;
      for (const Point& site : vertices(steps)) {
        rows.push_back(fmt::format(fmt::runtime(vertex), site[0] + origin[0], site[1] + origin[1],
                                   site[2] + origin[2], rows.size()));
      }
      parts.push_back(
          fmt::format(fmt::runtime(ring), fmt::join(rows, between_vertices), parts.size() + 1));
    }
    return fmt::format(fmt::runtime(file), fmt::join(parts, between_rings));
  }
};

const std::vector<Layout> kLayouts{
    {"[{}.0, {}.0, {}.0]", ", ", "[{}]"},
    {"[{},{},{}]", ",", "[{}]", ",", "[{}]"},
    {"[\n {},\n {},\n {}\n]", ",\n", "[\n{}\n]", ",\n", "[\n{}\n]\n"},
    {"[{}, {}, {}]", ", ", "[{}]", ", ",
     R"({{"knot": "3_1#3_1", "box": [9, 9, 9], "rings": [{}]}})"},
    {"[{3}, {0}, {1}, {2}]", ", ", "[{}]"},
    {"{{{}., {}.*^0,\n {}.}}", ", ", "{{{}}}", ", ", "Out[3]= {{{}}}"},
    {"({}, {}, {})", ", ", "{}"},
    {"({}, {}, {})", "\n", "ring {1} (closed)\n{0}"},
    {"(np.int64({}), np.int64({}), np.float64({}.0))", ", ", "[{}]"},
    {"array([{}, {}, {}])", ", ", "[{}]"},
    {"[{}., {}., {}.]", ",\n       ", "array([{}], dtype=float32)", ", ", "[{}]"},
    {"[{}. {}. {}.]", "\n ", "[{}]", "\n\n", ">>> print(rings)  # [1, 2]\n[{}]"},
    {"{} {} {}", ";", "ring = [{}];"},
    {"{} {} {}", "\n", "ring = [\n{}\n];"},
    {"{},{},{}", "\n", "0,1,2\n{}"},
    {"{3},{0},{1},{2}", "\n", ",0,1,2\n{}"},
    {"[{3},] {0} {1} {2}", "\n", "     [,1] [,2] [,3]\n{}"},
    {"{} {} {}", "\n", "Component {1} of 9:\n{0}"},
    {"C {} {} {}", "\n", "Ring {1} 28\n{0}"},
    {"{}.0D+00 {}0.0d-1 {}.0+000", "\n", "{}\n"},
};

TEST(SavedRings, RandomRingsReadBackInEveryLayout) {
  std::mt19937_64 random(18);
  for (int trial = 0; trial < 60; ++trial) {
    std::vector<Steps> rings(1 + trial % 3);
    for (Steps& ring : rings) ring = random_ring(random, 3, 30);
    for (const Layout& layout : kLayouts) {
      const std::string text = layout.text(rings, {20, -30, 0});
      ASSERT_EQ(parse_rings(text, "f"), rings) << text;
    }
  }
}

TEST(SavedRings, LayoutsReadAlikeWhenTheyFillManyPieces) {
  std::mt19937_64 random(19);
  std::vector<Steps> rings(1100);
  for (Steps& ring : rings) ring = random_ring(random, 3, 2);
  for (std::size_t i = 0; i < 6; ++i) rings[i] = random_ring(random, 3, 40);
  for (int copy = 0; copy < 4; ++copy) rings.insert(rings.end(), 400, rings[copy]);
  for (const int layout : {1, 2, 5, 15, 18}) {
    const std::string text = kLayouts[layout].text(rings, {2000, -3000, 0});
    ASSERT_GT(text.size(), 600'000U);
    EXPECT_TRUE(parse_rings(text, "f") == rings) << layout;
  }
}

TEST(SavedRings, ColumnNumbersAreAVertexOnlyIfTheRingNeedsThem) {
  for (const char* text :
       {"0.0,1.0,2.0\n5,0,0\n6,0,0\n6,1,0\n5,1,0\n", "0,1,2\n1,1,2\n1,2,2\n0,2,2\n",
        "0,1,2\n0,1,2\n1,1,2\n1,2,2\n0,2,2\n", "0,1,2\n0,1,1\n1,1,1\n1,2,1\n0,2,1\n",
        "0,1\n1,1\n2,1\n2,2\n1,2\n", ",0,1\n0,0,0\n1,1,0\n2,1,1\n3,0,1\n"}) {
    EXPECT_THAT(parse_rings(text, "f"), ElementsAre(unit_square())) << text;
  }
}

TEST(SavedRings, TitlesMayStandBetweenWords) {
  EXPECT_EQ(parse_rings("ring 1:\nenws\nring 2:\nenws\n", "f"), std::vector(2, unit_square()));
}

TEST(SavedRings, StringsOfExtendedXyzAreOneColumn) {
  const std::string text =
      "4\n\"Lattice\"=[[4,0,0],[0,4,0],[0,0,4]] 'Properties' = \"name:S:1:pos:R:3:molecule:I:1\"\n"
      "\"a b\" 3 0 0 7\nO5'[2] 0 0 0 7\n\"c\" 0 1 0 7\nH(a)b 3 1 0 7\n";
  EXPECT_THAT(parse_rings(text, "f"), ElementsAre(unit_square()));
}

TEST(SavedRings, RefusalsGiveTheTrueCause) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"array([[0, 0, 0],\n [1, 0, 0],\n ...,\n [0, 1, 0]], shape=(2000, 3))", "left out in print"},
      {"[[0 0 0]\n [1 0 0]\n ...\n [0 1 0]]", "left out in printing"},
      {"[[0 1 1 ... 1 1 0]\n [0 0 1 ... 0 1 1]]", "left out in printing"},
      {"   0  1  2\n0  0  0  0\n1  1  0  0\n.. .. .. ..\n99 0 1 0\n", "line 4: the dots stand"},
      {"[[0,0,0],[1,0,0],[1,1,0],[0,1,0]", "line 1, column 1: the file is cut short"},
      {"[[0,0,0],[1,0,0],[2,1,0]]", "line 1, column 18: (2, 1, 0) is not one lattice step"},
      {"[[[0,0],[1,0],[1,1]],[[0,1],[0,0]]]", "column 15: the ring is open"},
      {"[[0,1,2,2,1,0],[0,0,0,1,1,1]]", "the list holds 6 numbers"},
      {"[[0,0,0],[1,null,0],[1,1,0],[0,1,0]]", "but found '1,null,0'"},
      {"0 0\n1 0\n1 1\nring 2:\n0 1\n",
       "line 4: expected 2 to 4 coordinates, but found 'ring 2:', "
       "and the ring before it is open"},
      {"0 0\n1 0\n1 1\n0 1\nnan nan\n", "line 5: expected 2 to 4 coordinates"},
      {"0,1,2\n5,0,0\n6,0,0\n8,0,0\n", "line 4: (8, 0, 0) is not one lattice step"},
      {"[[0,0,0],[1,0,0],[1,1,0],[0,1,0],[Infinity,0,0]]", "but found 'Infinity,0,0'"},
      {"enws\nenwws 2\n", "line 2: expected a NEWSUD word"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal([&, bytes = text] { parse_rings(bytes, "f"); }), HasSubstr(message));
  }
}

}  // namespace
}  // namespace ielp::testing
