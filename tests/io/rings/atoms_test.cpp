#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <cmath>

#include "io/rings/ring_file.hpp"
#include "tests/io/rings/random_ring.hpp"
#include "tests/support/refusal.hpp"

// LAMMPS dumps, LAMMPS data files and extended XYZ.
namespace ielp::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using Triple = std::array<double, 3>;

struct Bead {
  int id = 0;
  int next = 0;
  int molecule = 0;
  Triple unwrapped{};
  Triple wrapped{};
  Triple fraction{};
  Triple image{};
};

/// Random rings in a box that is smaller than they are, with their beads shuffled.
struct Melt {
  Melt(std::mt19937_64& random, bool tilted) : rings(1 + random() % 3) {
    std::uniform_real_distribution<double> uniform(-1, 1);
    for (double& length : side) length = 5 + uniform(random);
    if (tilted) std::ranges::generate(tilt, [&] { return 2 * uniform(random); });
    for (int molecule = 1; Steps & ring : rings) {
      ring = random_ring(random, 3, 60);
      const Triple origin{30 * uniform(random), 30 * uniform(random), 30 * uniform(random)};
      const int first = 100'000 * molecule;
      const int length = static_cast<int>(ring.size());
      for (int i = 0; const Point& site : vertices(ring)) {
        add({first + 2 * i,
             first + 2 * ((i + 1) % length),
             molecule,
             {origin[0] + site[0], origin[1] + site[1], origin[2] + site[2]}});
        ++i;
      }
      ++molecule;
    }
    std::ranges::shuffle(beads, random);
  }

  void add(Bead bead) {
    const auto [xy, xz, yz] = tilt;
    Triple& s = bead.fraction;
    s[2] = bead.unwrapped[2] / side[2];
    s[1] = (bead.unwrapped[1] - yz * s[2]) / side[1];
    s[0] = (bead.unwrapped[0] - xy * s[1] - xz * s[2]) / side[0];
    for (int axis = 0; axis < 3; ++axis) s[axis] -= bead.image[axis] = std::floor(s[axis]);
    bead.wrapped = {side[0] * s[0] + xy * s[1] + xz * s[2], side[1] * s[1] + yz * s[2],
                    side[2] * s[2]};
    beads.push_back(bead);
  }

  /// A row for each bead, from a pattern of named fields, with the six digits that LAMMPS prints.
  std::string rows(const std::string& pattern) const {
    const auto text = [](const Triple& v) { return fmt::format("{:g}", fmt::join(v, " ")); };
    std::string all;
    for (const auto& [id, next, molecule, unwrapped, wrapped, s, image] : beads) {
      all += fmt::format(fmt::runtime(pattern + "\n"), fmt::arg("id", id), fmt::arg("next", next),
                         fmt::arg("mol", molecule), fmt::arg("xu", text(unwrapped)),
                         fmt::arg("x", text(wrapped)), fmt::arg("xs", text(s)),
                         fmt::arg("xsu", text({s[0] + image[0], s[1] + image[1], s[2] + image[2]})),
                         fmt::arg("i", text(image)));
    }
    return all;
  }

  std::string bounds(bool general) const {
    const auto [xy, xz, yz] = tilt;
    if (general) {
      return fmt::format("abc origin pp pp pp\n{} 0 0 0\n{} {} 0 0\n{} {} {} 0\n", side[0], xy,
                         side[1], xz, yz, side[2]);
    }
    if (tilt == Triple{}) return fmt::format("pp pp pp\n0 {}\n", fmt::join(side, "\n0 "));
    const auto [left, right] = std::minmax({0.0, xy, xz, xy + xz});
    return fmt::format("xy xz yz pp pp pp\n{} {} {}\n{} {} {}\n0 {} {}\n", left, side[0] + right,
                       xy, std::min(0.0, yz), side[1] + std::max(0.0, yz), xz, side[2], yz);
  }

  std::string dump(const std::string& names, const std::string& pattern, bool general) const {
    return fmt::format(
        "ITEM: TIME\n0.5\nITEM: TIMESTEP\n100\nITEM: NUMBER OF ATOMS\n{}\nITEM: BOX BOUNDS {}"
        "ITEM: ATOMS {}\n{}",
        beads.size(), bounds(general), names, rows(pattern));
  }

  std::string data(const std::string& style, const std::string& pattern) const {
    return fmt::format(
        "Atoms\n\n{0} atoms\n{0} bonds\n1 atom types\n0 {1} xlo xhi\n0 {2} ylo yhi\n0 {3} zlo zhi\n"
        "{4} xy xz yz\n\nBond Coeffs # fene\n\n1 30 1.5 1 1\n\nAtoms{5}\n\n{6}\nVelocities\n\n{7}\n"
        "Bonds\n\n{8}\nAngles\n\n1 1 1 2 3\n",
        beads.size(), side[0], side[1], side[2], fmt::join(tilt, " "), style, rows(pattern),
        rows("{id} 0 0 0"), rows("{id} 1 {next} {id}"));
  }

  std::string xyz() const {
    return fmt::format(
        "{}\nenergy=-1 Lattice=\"{} 0 0 {} {} 0 {} {} {}\" "
        "Properties=forces:R:3:id:I:1:pos:R:3:species:S:1:mol:I:1\n{}",
        beads.size(), side[0], tilt[0], side[1], tilt[1], tilt[2], side[2],
        rows("0.1 0.2 0.3 {id} {x} C {mol}"));
  }

  std::vector<Steps> rings;
  Triple side{};
  Triple tilt{};
  std::vector<Bead> beads;
};

TEST(ReadAtoms, ShuffledAndWrappedRingsComeBack) {
  std::mt19937_64 random(5);
  for (int trial = 0; trial < 24; ++trial) {
    const Melt melt(random, trial % 2 == 0);
    const bool general = trial % 3 == 0;
    std::vector<Steps> twice = melt.rings;
    twice.insert(twice.end(), melt.rings.begin(), melt.rings.end());
    for (const std::string& frame : {
             melt.dump("id mol x y z", "{id} {mol} {x}", general),
             melt.dump("ix iy iz c_a[1] x y z mol id", "{i} 7 {x} {mol} {id}", general),
             melt.dump("mol element id xu yu zu", "{mol} C {id} {xu}", general),
             melt.dump("id mol xs ys zs", "{id} {mol} {xs}", general),
             melt.dump("id mol xs ys zs ix iy iz", "{id} {mol} {xs} {i}", general),
             melt.dump("xsu ysu zsu id mol", "{xsu} {id} {mol}", general),
             melt.xyz(),
         }) {
      ASSERT_EQ(parse_rings(frame + frame, "f"), twice) << frame;
    }
    for (const std::string& data : {
             melt.data("", "{id} 0 1 {x}"),
             melt.data(" # molecular", "{id} {mol} 1 {x} {i}"),
             melt.data(" # angle", "{id} {mol} 1 {x} 0 0 0"),
             melt.data("", "{id} {mol} CA -0.5 {x} {i}"),
             melt.data(" # full", "{id} {mol} 1 0 {xu} # bead"),
             melt.data(" # hybrid", "{id} 1 {x} {mol} 1.0"),
         }) {
      ASSERT_EQ(parse_rings(data, "f"), melt.rings) << data;
    }
  }
}

TEST(ReadAtoms, DamagedFilesAreRefusedOrStillHoldPolygons) {
  std::mt19937_64 random(6);
  const Melt melt(random, true);
  constexpr std::string_view kLikely = "019-. e\n#:=";
  for (const std::string& clean :
       {melt.dump("id mol xs ys zs", "{id} {mol} {xs}", false), melt.xyz(),
        melt.data("", "{id} 0 1 {x} {i}"),
        std::string("VECT\n1 4 1\n-4\n1\n0 0 0\n1 0 0\n1 1 0\n0 1 0\n1 1 1 1\n")}) {
    for (int trial = 0; trial < 300; ++trial) {
      std::string text = clean;
      const std::size_t reach = trial % 2 == 0 ? text.size() : std::min(text.size(), 250UL);
      const std::size_t at = random() % reach;
      const char letter = kLikely[random() % kLikely.size()];
      text.replace(at, trial % 10 == 0 ? text.size() : random() % 4, trial % 3, letter);
      refusal([&] {
        for (const Steps& ring : parse_rings(text, "f")) EXPECT_TRUE(is_polygon(ring, 4)) << text;
      });
    }
  }
}

const std::string kAtoms = "1 0 0 0\n2 1 0 0\n3 1 1 0\n4 0 1 0\n";

/// The atoms begin on line 10.
std::string dump(const std::string& count, const std::string& names, const std::string& atoms,
                 const std::string& box = "pp pp pp\n0 4\n0 4\n0 4") {
  return fmt::format(
      "ITEM: TIMESTEP\n0\nITEM: NUMBER OF ATOMS\n{}\nITEM: BOX BOUNDS {}\nITEM: ATOMS {}\n{}",
      count, box, names, atoms);
}

/// A square and a fifth atom. The atoms begin on line 6, and the bonds on line 12.
std::string data(int count, const std::string& bonds) {
  return fmt::format(
      "title\n5 atoms\n{} bonds\n1 atom types\nAtoms\n"
      "1 1 1 0 0 0\n2 1 1 1 0 0\n3 1 1 1 1 0\n4 1 1 0 1 0\n5 1 1 0 1 1\nBonds\n{}",
      count, bonds);
}

const std::string kChain = "1 1 1 2\n2 1 2 3\n3 1 3 4\n";

TEST(ReadAtoms, TakesFlatDumpsAndWarnsOfLooseAtoms) {
  const std::string flat = dump("4", "x y", "3 3\n0 3\n0 0\n3 0\n", "pp pp pp\n0 4\n0 4\n0 0");
  EXPECT_THAT(parse_rings(flat, "f"), ElementsAre(unit_square()));
  std::string warning;
  const RingReading reading{.warn = [&](const std::string& text) { warning = text; }};
  EXPECT_THAT(parse_rings(data(4, kChain + "4 1 1 4\n"), "f", reading), ElementsAre(unit_square()));
  EXPECT_EQ(warning, "f: atoms with no bond are left out, 1 in all");
}

TEST(ReadAtoms, ABoxOfTwoStepsNeedsImageFlags) {
  const std::string box = "pp pp pp\n0 2\n0 2\n0 2";
  EXPECT_THAT(refusal([&] { parse_rings(dump("4", "id x y z", kAtoms, box), "f"); }),
              HasSubstr("two steps wide"));
  const std::string flagged = "1 0 0 0\n0 0 1 0\n0 1 1 0\n1 1 0 0\n";
  EXPECT_THAT(parse_rings(dump("4", "x y ix iy", flagged, box), "f"), ElementsAre(unit_square()));
}

TEST(ReadAtoms, RefusesWithTheCause) {
  const std::string wrapped = "C 3 0 0\nC 0 0 0\nC 0 1 0\nC 3 1 0\n";
  const std::vector<std::pair<std::string, std::string>> cases{
      {dump("1e7", "id x y z", kAtoms), "line 4: 10000000 atoms are announced, but 4"},
      {dump("-4", "id x y z", kAtoms), "line 4: expected a count"},
      {dump("3", "id x y z", kAtoms), "line 13: there are more atoms than line 4 announces"},
      {dump("4", "id vx vy vz", kAtoms), "line 9: the dump needs the columns x y z"},
      {dump("4", "id x y zs", kAtoms), "line 9: the dump needs the columns x y z"},
      {dump("4", "id type x y z", kAtoms), "line 10: expected 5 columns, but found 4"},
      {dump("5", "id x y z", kAtoms + "2 0 0 1\n"), "line 14: atom 2 is already listed at line 11"},
      {dump("5", "id x y z", kAtoms + "5 0 2 0\n"), "line 14: the ring is open"},
      {dump("5", "id x y z", kAtoms + "5 0 1.97 0\n"), "0.97 apart. With no column mol"},
      {dump("4", "x y", "0 0\n1 0\n2 0\n3 0\n"), "winds around the periodic box"},
      {dump("4", "x y", "3 0\n0 0\n0 1\n3 1\n", "ff pp pp\n0 4\n0 4\n0 4"), "3 apart"},
      {dump("4", "id x y z", kAtoms) + "ITEM: TIMESTEP\n1\n", "the last frame ends before"},
      {data(3, kChain), "line 6: the molecule is an open chain"},
      {data(5, kChain + "4 1 4 1\n5 1 4 5\n"), "line 16: the molecule branches"},
      {data(4, kChain + "4 1 4 9\n"), "line 15: the bond names atom 9"},
      {data(4, kChain + "4 1 4 3\n"), "line 15: atoms 4 and 3 are bonded twice"},
      {data(4, kChain + "4 1 5 5\n"), "line 15: the bond joins atom 5 to itself"},
      {data(2'000'000, kChain), "2000000 bonds are announced, but 3 are listed"},
      {data(0, ""), "no bonds"},
      {"4\nLattice=\"4 0 0 0 4 0 0 0 4\" pbc=\"F T T\"\n" + wrapped, "line 4: the atom is not one"},
      {"4\nProperties=species:S:1:velo:R:3\n" + wrapped, "line 2: Properties lacks the positions"},
      {"4\nProperties=species:S:1e30:pos:R:3\n" + wrapped, "line 2: Properties gives 'species'"},
      {"1e7\nProperties=species:S:1:pos:R:3\n" + wrapped, "atoms are announced, but 4 follow"},
  };
  for (const auto& [text, message] : cases) {
    EXPECT_THAT(refusal([&, bytes = text] { parse_rings(bytes, "f"); }), HasSubstr(message));
  }
}

}  // namespace
}  // namespace ielp::testing
