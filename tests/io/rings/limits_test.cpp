#include "io/rings/limits.hpp"

#include <gmock/gmock.h>

#include "io/rings/ring_file.hpp"
#include "io/rings/ring_spool.hpp"
#include "tests/io/rings/random_ring.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"

// Large ring files: their limits, and reading them a piece at a time.
namespace ielp::testing {
namespace {

using namespace std::string_literals;
using ::testing::HasSubstr;

std::string rectangle_word(std::size_t length) {
  return std::string(length / 2 - 1, 'e') + "n" + std::string(length / 2 - 1, 'w') + "s";
}

TEST(RingLimits, InputAtALimitIsRead) {
  EXPECT_EQ(parse_rings(rectangle_word(kLongestListedRing), "f").at(0).size(), kLongestListedRing);
  EXPECT_EQ(parse_rings(std::string(kMostIdleLines, '\n') + "enws", "f").size(), 1U);
  EXPECT_EQ(parse_rings(std::string(kLongestLine - 4, ' ') + "enws\n", "f").size(), 1U);
}

TEST(RingLimits, InputPastALimitIsRefusedByIt) {
  std::string line;
  for (std::size_t x = 0; x < kLongestListedRing + 2; ++x) line += std::to_string(x) + " 0\n";
  std::string titles;
  for (std::size_t i = 0; i <= kMostIdleLines; ++i) titles += "a\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {rectangle_word(kLongestListedRing + 2), "the limit of 1000000 steps"},
      {line, "line 1: the ring is longer than the limit"},
      {"CUBE\0\6\0\x10\0\x10\0\0"s + std::string(12, '\0'), "record 1: the ring is longer"},
      {std::string(kMostIdleLines + 1, '\n') + "enws", "line 100001: this passes the limit"},
      {titles, "limit of 100000 lines in a row"},
      {"enws\n" + std::string(kLongestLine + 1, ','), "line 2: the line is longer than the limit"},
      {std::string(1000, '['), "column 33: the brackets are nested deeper"},
      {"[[0,0],[1,0],[" + std::string(kLongestLine + 1, '1'), "longer than the limit of 4 MiB"},
      {"1e14\n\nC 0 0 0\n", "vertices are announced, but the limit is 1000000"},
      {"1e14\nProperties=pos:R:3\n", "atoms are announced, but the limit is 10000000"},
      {"ITEM: NUMBER OF ATOMS\n1e14\n", "atoms are announced, but the limit"},
      {"title\n1e14 bonds\n1 atom types\n", "bonds are announced, but the limit"},
      {"title\n1 atoms\n1 atom types\nAtoms\n1 1 1 0 0 0\n2 1 1 0 0 1\n", "line 6: there are more"},
      {"VECT\n1e14 1e14 0\n", "polylines are announced, but the limit"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal([&, &bytes = text] { parse_rings(bytes, "f"); }), HasSubstr(message));
  }
}

TEST(RingStream, RingsAreHandedOverBeforeTheFileEnds) {
  const Scratch folder;
  for (const std::string ring :
       {"0 0\n1 0\n1 1\n0 1\n\n", "1 0 0 0\n1 1 0 0\n1 1 1 0\n1 0 1 0\n\n", "enws\n",
        "[[0,0],[1,0],[1,1],[0,1]]", "4\nProperties=pos:R:3\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n"}) {
    std::string text;
    while (text.size() < 1 << 20) text += ring;
    const std::string file = folder.write("rings", text + '\0');
    std::size_t seen = 0;
    const auto count = [&](const Steps& steps) { seen += steps == unit_square() ? 1 : 0; };
    EXPECT_THAT(refusal([&] { for_each_ring(file, {}, count); }), HasSubstr("not a text file"));
    EXPECT_GT(seen * ring.size(), text.size() / 2) << ring;
  }
}

TEST(RingSpool, GivesBackItsListsWhereverTheyLie) {
  std::mt19937_64 random(7);
  std::vector<std::vector<Steps>> lists{std::vector<Steps>(40), std::vector<Steps>(3)};
  for (const std::size_t memory_bytes : {0, 100, 1 << 20}) {
    RingSpool spool(memory_bytes);
    for (std::vector<Steps>& list : lists) {
      spool.begin_list();
      for (Steps& ring : list) spool.add(ring = random_ring(random, 4, 30));
    }
    EXPECT_EQ(spool.axes(), 4);
    for (int pass = 0; pass < 2; ++pass) {
      std::vector<std::vector<Steps>> back(2);
      spool.for_each([&](std::size_t list, std::size_t index, std::span<const Step> ring) {
        EXPECT_EQ(index, back[list].size());
        back[list].emplace_back(ring.begin(), ring.end());
      });
      EXPECT_EQ(back, lists);
    }
  }
}

}  // namespace
}  // namespace ielp::testing
