#include <gmock/gmock.h>

#include "io/rings/ring_file.hpp"
#include "lib/geometry/knot/newsud.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"

namespace ielp::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

const std::string kSquare = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
const std::string kSquareRecord = "CUBE\0\0\0\x12\0\0\0\4\0\0\0\1\0\0\0\2\xFF\xFF\xFF\xFF\x81\xF6"s;

/// The rings as NEWSUD words.
std::string words(const std::string& bytes) {
  std::string text;
  for (const Steps& ring : parse_rings(bytes, "f"))
    text += (text.empty() ? "" : " ") + to_newsud(ring);
  return text;
}

TEST(ReadRings, AcceptsASquareHoweverItIsWritten) {
  for (const std::string& text : std::vector<std::string>{
           kSquare,
           kSquare + "0 0 0",
           "0 0\n1 0\n1 1\n0 1\n",
           "0.0 -0.0 0e0\n+1.000 0. 0\n1.0E+00 0.99999999 0\n0 1 0\n",
           "0,0,0\n1, 0, 0\n1 ,1 ,0,\n(0, 1, 0)\n",
           "x;y;z\n0,0;0,0;0\n1,0;0,0;0\n;;\n1,0;1,0;0\n0,0;1,0;0\n",
           "0,5\t0,5\t7\n1,5\t0,5\t7\n1,5\t1,5\t7\n0,5\t1,5\t7\n",
           "\"0\",\"0\",\"0\"\n\"1\",\"0\",\"0\"\n\"1\",\"1\",\"0\"\n\"0\",\"1\",\"0\"\n",
           "# a ring\n0 0 0 # first\n% more\n1 0 0 ! second\n1 1 0 // third\n0 1 0\n",
           "3_1 is not this\n\nCUBE of side 1\n" + kSquare + "\n\n",
           "CUBE face\n" + kSquare,
           "-7 5000000000000 3\n-6 5000000000000 3\n-6 5000000000001 3\n-7 5000000000001 3\n",
           "0 0 0\n1 0 0\n\n1 1 0\n0 1 0\n",
           "\xEF\xBB\xBF"s + "0 0 0\r\n1 0 0\r\n1 1 0\r\n0 1 0\r\n",
           "\xFF\xFE" + "e\0n\0w\0s\0\r\0\n\0"s,
           "5\n" + kSquare + "0 0 0\n",
           "4\n" + kSquare,
           "4\n\nC 0 0 0\nC 1 0 0\nC 1 1 0\nC 0 1 0\n",
           "ENWS",
           "NEWSUD\ne n w s\n",
           kSquareRecord,
       }) {
    EXPECT_EQ(words(text), "enws") << text;
  }
}

TEST(ReadRings, TellsRingsApart) {
  const std::string counted = "5\n" + kSquare + "0 0 0\n";
  const std::string spaced = "0 0\r\r\n1 0\r\r\n1 1\r\r\n0 1\r\r\n";
  const std::vector<std::string> texts = {kSquare + "\n" + kSquare,
                                          kSquare + " \t\n\n" + kSquare + "\n",
                                          "ring 1 of 2\n" + kSquare + "\nring 2\n" + kSquare,
                                          kSquare + "# ring 2\n" + kSquare,
                                          spaced + "\r\r\n" + spaced,
                                          counted + counted,
                                          counted + "\n" + counted,
                                          "enws\n\nENWS\n",
                                          "enws, enws",
                                          kSquareRecord + kSquareRecord};
  for (const std::string& text : texts) {
    EXPECT_EQ(words(text), "enws enws") << text;
  }
  // The first four vertices could close, but the comment does not part them from the rest.
  EXPECT_EQ(words(kSquare + "# up\n0 1 1\n0 0 1\n"), "enwusd");
}

TEST(ReadRings, RefusesWithThePlaceAtFault) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"", "f holds no ring"},
      {"# only\nwords here\n", "f holds no ring"},
      {kSquare + "0 2 0\n", "f, line 5: the ring is open"},
      {kSquare + "0 2 0\n\n" + kSquare, "line 5: the ring is open"},
      {"0 0\n1 0\n2 0\n2 1\n1 1\n1 0\n1 -1\n0 -1\n",
       "line 6: the ring crosses itself: it has already visited this site at line 2"},
      {kSquare + kSquare, "line 5: the ring crosses itself"},
      {"0 0 0\n1 0 0\n1 0 0\n", "line 3: (1, 0, 0) is not one lattice step"},
      {"0 0 0\n1 0 0\n2 1 0\n", "line 3: (2, 1, 0) is not one lattice step"},
      {"0 0 0\n1 0 0\n1 0.9 0\n", "line 3: (1, 0.9, 0) is off the lattice"},
      {"0.3 0 0\n1 0 0\n", "line 1: (0.3, 0, 0) is off the lattice"},
      {"0 0 0\n1 0 0\n", "line 1: a ring needs at least 4 steps"},
      {"0 0 0\n", "line 1: a ring needs at least 4 steps"},
      {"0 0 0\n1 0\n", "line 2: there are 2 coordinates, but line 1 has 3"},
      {"0 0 0\n1 nan 0\n", "line 2: expected 2 to 4 coordinates, but found '1 nan 0'"},
      {"0 0 O\n1 0 0\n", "line 1: expected 2 to 4 coordinates"},
      {"x,y,z\nNA,0,0\n1,0,0\n", "line 2: expected 2 to 4 coordinates"},
      {"0 0 0 0 0\n", "line 1: expected 2 to 4 coordinates"},
      {"1e300 0 0\n", "line 1: coordinates may be at most"},
      {"6\n" + kSquare, "line 1: 6 vertices are announced, but 4 follow"},
      {"4\n" + kSquare + "0 0 0\n", "line 6: there are more vertices than line 1 announces"},
      {"enws\neenws\n", "line 2, letter 5: the ring is open"},
      {"eenwsswn\n", "line 1, letter 5: the ring crosses itself"},
      {"eenxws\nenws\n", "line 1, letter 4: 'x' is not one of the steps"},
      {"enws\nabc\n", "line 2: expected a NEWSUD word"},
      {kSquareRecord + "CUBE", "record 2: the file is cut short"},
      {kSquareRecord.substr(0, 25), "record 1: the file is cut short"},
      {kSquareRecord.substr(0, 24) + "\xFF\xFF", "record 1, step 1: 7 is not a step"},
      {"CUBE\0\0\0\x12\x7F"s + kSquareRecord.substr(9), "record 1: a size of 18 bytes"},
      {"\x89HDF\r\n", "ielp rings"},
      {"\x1F\x8B\x08", "gunzip"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal([&, bytes = text] { words(bytes); }), HasSubstr(message));
  }
}

TEST(ReadStartRing, TakesOneRingThatFitsTheLattice) {
  const Scratch folder;
  const auto start = [&](const std::string& text, int dimension) {
    return read_start_ring(folder.write("start.txt", text), dimension);
  };
  EXPECT_EQ(start(kSquare, 4), unit_square());
  EXPECT_EQ(start("euwd", 2), unit_square());
  EXPECT_EQ(start("euwd", 3), from_newsud("euwd"));
  EXPECT_THAT(refusal([&] { start("enwusd", 2); }), HasSubstr("spans 3 dimensions"));
  EXPECT_THAT(refusal([&] { start(kSquare + "\n" + kSquare, 3); }),
              HasSubstr("start.txt, line 6: a second ring"));
}

}  // namespace
}  // namespace ielp::testing
