#include "io/rings/write/export.hpp"

#include <gmock/gmock.h>

#include <random>
#include <sstream>

#include "io/rings/ring_file.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/table.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "tests/io/rings/random_ring.hpp"
#include "tests/support/refusal.hpp"

namespace ielp::testing {
namespace {

using namespace std::string_literals;
using ::testing::EndsWith;
using ::testing::HasSubstr;

std::string format_all(const std::vector<Steps>& rings, std::string_view format,
                       int dimension = 3) {
  std::vector<TitledRing> titled;
  titled.reserve(rings.size());
  for (const Steps& ring : rings) titled.push_back({ring, "beta=0.5 M=100"});
  std::ostringstream out;
  ring_writer(format, dimension)(out, titled);
  return out.str();
}

TEST(ExportRings, WritesEachFormatAsItsReadersExpect) {
  const std::vector<Steps> square{unit_square()};
  const std::string vertices = "0 0 0\n1 0 0\n1 1 0\n0 1 0\n";
  EXPECT_EQ(format_all(square, "coordinates", 2), vertices);
  EXPECT_EQ(format_all(square, "newsud"), "enws\n");
  EXPECT_EQ(format_all(square, "kymoknot"), "5\n" + vertices + "0 0 0\n");
  EXPECT_EQ(format_all(square, "cube"),
            "CUBE\0\0\0\x12\0\0\0\4"s + std::string(12, '\0') + "\x81\xF6");
  EXPECT_EQ(
      format_all(square, "xyz"),
      "4\nProperties=species:S:1:pos:R:3 beta=0.5 M=100\nC 0 0 0\nC 1 0 0\nC 1 1 0\nC 0 1 0\n");
}

TEST(ExportRings, LammpsDataClosesEachRingAndKeepsThemApart) {
  const std::string data = format_all({unit_square(), unit_square()}, "lammps");
  EXPECT_THAT(data, HasSubstr("\n8 atoms\n8 bonds\n"));
  EXPECT_THAT(data, HasSubstr("\n-3 9 xlo xhi\n"));
  EXPECT_THAT(data, HasSubstr("\nAtoms # bond\n\n1 1 1 0 0 0\n"));
  EXPECT_THAT(data, HasSubstr("\n4 1 1 0 1 0\n5 2 1 6 0 0\n"));
  EXPECT_THAT(data, EndsWith("\n4 1 4 1\n5 1 5 6\n6 1 6 7\n7 1 7 8\n8 1 8 5\n"));
}

TEST(ExportRings, EveryBuiltinRingReadsBack) {
  std::vector<Steps> rings;
  for (const TableKnot& knot : knot_table()) rings.push_back(knot.steps());
  for (const std::string& format : ring_format_names()) {
    EXPECT_EQ(parse_rings(format_all(rings, format), "f"), rings) << format;
  }
}

TEST(ExportRings, RandomRingsReadBackInEveryFormatAndDimension) {
  std::mt19937_64 random(13);
  const auto unexpected = [](const std::string& warning) { ADD_FAILURE() << warning; };
  for (int trial = 0; trial < 900; ++trial) {
    const int dimension = 2 + trial % 3;
    // Short rings often miss an axis, which makes their columns ambiguous.
    std::vector<Steps> rings(1 + random() % 3);
    for (Steps& ring : rings) ring = random_ring(random, dimension, trial % 2 == 0 ? 2 : 40);
    for (const std::string& format : ring_format_names()) {
      if (dimension == 4 && format != "coordinates") continue;
      const std::string bytes = format_all(rings, format, dimension);
      ASSERT_EQ(parse_rings(bytes, "f", {std::nullopt, unexpected}), rings) << bytes;
      ASSERT_EQ(parse_rings(bytes, "f", {dimension, unexpected}), rings) << bytes;
    }
  }
}

TEST(ExportRings, AConstantFirstOfFourCoordinatesIsSigned) {
  const Steps ring{step_along(1, 1), step_along(3, 1), step_along(1, -1), step_along(3, -1)};
  EXPECT_EQ(format_all({ring}, "coordinates", 4), "-0 0 0 0\n-0 1 0 0\n-0 1 0 1\n-0 0 0 1\n");
}

TEST(ExportRings, FourDimensionsFitOnlyInCoordinates) {
  const std::vector<Steps> rings{
      {step_along(0, 1), step_along(3, 1), step_along(0, -1), step_along(3, -1)}};
  EXPECT_EQ(parse_rings(format_all(rings, "coordinates", 4), "f"), rings);
  EXPECT_THAT(refusal([&] { format_all(rings, "xyz", 4); }), HasSubstr("--format coordinates"));
}

TEST(ExportRings, ExtensionsChooseTheFormat) {
  EXPECT_EQ(ring_format_of("a.b/RINGS.XYZ"), "xyz");
  EXPECT_EQ(ring_format_of("globule.data"), "lammps");
  EXPECT_EQ(ring_format_of("rings.txt"), "coordinates");
}

TEST(ExportRings, DamagedFilesAreRefusedOrStillHoldPolygons) {
  std::mt19937_64 random(3);
  constexpr std::string_view kLikely = "01-. ,\n#enwsud";
  for (const std::string& format : ring_format_names()) {
    const std::string clean = format_all({*builtin_ring("3_1"), unit_square()}, format);
    for (int trial = 0; trial < 1000; ++trial) {
      std::string bytes = clean;
      const char byte =
          trial % 2 == 0 ? static_cast<char>(random()) : kLikely[random() % kLikely.size()];
      const std::size_t at = random() % bytes.size();
      bytes.replace(at, random() % 8, trial % 3, byte);
      refusal([&] {
        for (const Steps& ring : parse_rings(bytes, "f")) EXPECT_TRUE(is_polygon(ring, 4)) << bytes;
      });
    }
  }
}

}  // namespace
}  // namespace ielp::testing
