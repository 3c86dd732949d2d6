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
           "4\n1000\n" + kSquare,
           "4\nnews\n" + kSquare,
           "4\n9 9 9\nC 0 0 0\nC 1 0 0\nC 1 1 0\nC 0 1 0\n",
           "4\n0 0.5 7 2\n1 0 0 0\n1 1 0 0\n1 1 1 0\n1 0 1 0\n",
           "4\nAtoms. Timestep: 0\n1 0 0 0\n1 1 0 0\n2 1 1 0\n2 0 1 0\n",
           "4\nlattice=cubic\nC 0 0 0 .5 a\nC 1 0 0 .1 b\nC 1 1 0 .2 c\nC 0 1 0 .3 d\n",
           "4\r\r\n7\r\r\n6 0 0 0\r\r\n6 1 0 0\r\r\n6 1 1 0\r\r\n6 0 1 0\r\r\n",
           "4\nC 0 0 0\nC 1 0 0\nC 1 1 0\nC 0 1 0\n",
           "i,x,y,z\n0,0,0,0\n1,1,0,0\n2,1,1,0\n3,0,1,0\n",
           "1 0 0 0 0.1\n2 1 0 0 0.7\n3 1 1 0 0.2\n4 0 1 0 0.4\n",
           "1 C 0 0 0\n2 C 1 0 0\n3 C 1 1 0\n4 C 0 1 0\n",
           "VECT\n1 4 1\n-4\n1\n" + kSquare + "1 0 0 1\n",
           "# closed by hand\nVECT 1 5 0 5 0\n" + kSquare + "0 0 0\n",
           "4VECT 1 4 0 -4 0  0 0 0 1  1 0 0 1  1 1\n0 1  0 1 0 1",
           "Y,X,Z\n0,0,0\n0,1,0\n1,1,0\n1,0,0\n",
           "# id type x y z\n1 1 0 0 0\n2 1 1 0 0\n3 1 1 1 0\n4 1 0 1 0\n",
           ",x,y,z\n0,0,0,0\n1,1,0,0\n2,1,1,0\n3,0,1,0\n",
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
  const std::vector<std::string> texts = {
      kSquare + "\n" + kSquare,
      kSquare + " \t\n\n" + kSquare + "\n",
      "ring 1 of 2\n" + kSquare + "\nring 2\n" + kSquare,
      kSquare + "# ring 2\n" + kSquare,
      spaced + "\r\r\n" + spaced,
      counted + counted,
      counted + "\n" + counted,
      "enws\n\nENWS\n",
      "enws, enws",
      "4\n1\n" + kSquare + "4\n2\n" + kSquare,
      "VECT\n2 9 1\n-4 5\n0 1\n" + kSquare + kSquare + "0 0 0\n1 1 1 1\n",
      "LIST\n{ VECT 1 4 0 -4 0\n" + kSquare + "}\n{ VECT 1 4 0 -4 0\n" + kSquare + "}",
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
      {"-1 0 0 0 0\n", "line 1: expected 2 to 4 coordinates"},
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
      {"1 0 0 0\n2 1 0 0\n3 2 1 0\n", "line 3: (2, 1, 0) is not one lattice step"},
      {"1 0 0 0\n2 1 0 0\n3 1 x 0\n", "line 3: expected a label and x y z"},
      {"0 0 0 0\n1 0 0 0\n1 0 0 1\n1 0 0 3\n", "line 4: (1, 0, 0, 3) is not one"},
      {"999999\n\nC 0 0 0\n", "line 1: 999999 vertices are announced, but 1 follow"},
      {"VECT\n1 4 0\n4\n0\n" + kSquare, "line 8: the polyline is open"},
      {"VECT\n1 4 0\n-4\n0\n" + kSquare + "0 0 1\n", "line 9: there are more numbers"},
      {"VECT\n1 5 0\n-4\n0\n" + kSquare, "line 2: 5 vertices are announced"},
      {"VECT\n1e6 1e14 0\n-4\n", "the file ends before its counts"},
      {"VECT\n1 1e14 0\n-1e14\n0\n" + kSquare, "the file ends before its vertices"},
      {"VECT\n1 1e99 0\n", "line 2: expected a whole number of at most"},
      {"\x89HDF\r\n", "ielp rings"},
      {"\x1F\x8B\x08", "gunzip"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal([&, bytes = text] { words(bytes); }), HasSubstr(message));
  }
}

TEST(ReadRings, FourColumnsAreFourCoordinatesOnlyIfNeedBeOrIfTold) {
  int warnings = 0;
  const auto read = [&](const std::string& text, std::optional<int> dimension = {}) {
    return parse_rings(text, "f", {dimension, [&](const std::string&) { ++warnings; }}).at(0);
  };
  const auto square = [](int a, int b) {
    return Steps{step_along(a, 1), step_along(b, 1), step_along(a, -1), step_along(b, -1)};
  };
  const std::string typed = "1 0 0 0\n1 1 0 0\n1 1 0 1\n1 0 0 1\n";
  const std::string along_w = "0 0 0 0\n1 0 0 0\n1 0 0 1\n0 0 0 1\n";
  EXPECT_EQ(read(typed, 3), square(0, 2));
  EXPECT_EQ(read(typed, 4), square(1, 3));
  EXPECT_EQ(read("4\nXYZ\n" + typed), square(0, 2));
  EXPECT_EQ(read("x y z w\n" + typed), square(1, 3));
  EXPECT_EQ(read(along_w), square(0, 3));
  EXPECT_EQ(read(along_w, 3), square(0, 1));
  EXPECT_EQ(read("1 0 0 0\n2 1 0 0\n3 1 0 1\n4 0 0 1\n", 4), square(0, 2));
  EXPECT_EQ(warnings, 0);
  EXPECT_EQ(read(typed), square(0, 2));
  EXPECT_EQ(warnings, 1);
}

TEST(ReadRings, RefusesOtherFormatsByName) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"ATOM      1  CA  GLY A   1       0.000   1.000   2.000  1.00  0.00\nEND\n", "PDB"},
      {"ring\n    1\n    1POL      C    1   0.000   1.000   2.000\n   9.0   9.0   9.0\n", "GRO"},
      {"data_ring\nloop_\n_atom_site.group_PDB\nATOM   1 C 0.0 1.0 2.0\n", "mmCIF"},
      {"@<TRIPOS>MOLECULE\nring\n4 4\n", "MOL2"},
      {"ring\n\n\n  4  4  0  0  0  0  0  0  0  0999 V2000\n", "SDF"},
      {"T\0\0\0CORD\1\0\0\0"s, "DCD"},
      {"\0\0\x07\xCB\0\0\0\4"s, "XTC"},
      {"\xDF\x65\xDF\x65\xDF\x65\xDF\x65", "GSD"},
      {"\x93NUMPY\1", "numpy.savetxt"},
      {"BZh91AY&SY", "bunzip2"},
      {"VECT BINARY\n\0\0\0\1"s, "binary VECT"},
  };
  for (const auto& [text, format] : cases) {
    EXPECT_THAT(refusal([&, bytes = text] { words(bytes); }),
                ::testing::AllOf(HasSubstr(format), HasSubstr("does not read")));
  }
  EXPECT_EQ(words("ATOM  positions\n" + kSquare), "enws");
}

TEST(ReadStartRing, TakesOneRingThatFitsTheLattice) {
  const Scratch folder;
  const auto start = [&](const std::string& text, int dimension) {
    return read_start_ring(folder.write("start.txt", text), {dimension});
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
