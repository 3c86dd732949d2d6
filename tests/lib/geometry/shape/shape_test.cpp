#include <gtest/gtest.h>

#include <cmath>
#include <numbers>

#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/table.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "lib/geometry/shape/asphericity.hpp"
#include "lib/geometry/shape/profiles.hpp"
#include "lib/geometry/shape/writhe.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"
#include "tests/lib/geometry/knot/shapes.hpp"

namespace ielp::testing {
namespace {

using std::numbers::pi;

Steps hairpin(int long_side) {
  return from_newsud(std::string(long_side, 'e') + 'n' + std::string(long_side, 'w') + 's');
}

/// Swollen rings and globules.
std::vector<Steps> random_rings(int dimension) {
  Campaign campaign = campaign_of(dimension, 0, {30, 160}, 8);
  campaign.model.betas = {0, 0.7};
  campaign.run.attempts_per_round = 4000;
  campaign.run.warmup_rounds = 20;
  campaign.store.rings = 8;
  std::vector<Steps> rings;
  for (const ChainRecord& chain : simulate(campaign).chains) {
    for (const KeptRing& ring : chain.kept_rings) rings.push_back(ring.steps);
  }
  return rings;
}

/// Gauss's integral, pair of steps by pair of steps. Only steps at right angles add to it, and for
/// those it is the solid angle of a unit square.
double gauss_double_sum(const Steps& ring) {
  const std::vector<Point> points = vertices(ring);
  double sum = 0;
  for (std::size_t i = 0; i < ring.size(); ++i) {
    for (std::size_t j = 0; j < ring.size(); ++j) {
      const int a = axis_of(ring[i]);
      const int b = axis_of(ring[j]);
      const auto apart = [&](int axis) -> double { return points[i][axis] - points[j][axis]; };
      if (a == b || apart(3 - a - b) == 0) continue;
      const double height =
          ((a + 1) % 3 == b ? 1 : -1) * sign_of(ring[i]) * sign_of(ring[j]) * apart(3 - a - b);
      const auto corner = [&](int along_i, int along_j) {
        const double u = sign_of(ring[i]) * apart(a) + along_i;
        const double v = -sign_of(ring[j]) * apart(b) + along_j;
        return std::atan(u * v / (height * std::hypot(u, v, height)));
      };
      sum += corner(1, 1) - corner(0, 1) - corner(1, 0) + corner(0, 0);
    }
  }
  return sum / (4 * pi);
}

TEST(Writhe, EqualsGaussDoubleSum) {
  std::vector<Steps> rings = random_rings(3);
  for (const TableKnot& knot : knot_table().first(40)) rings.push_back(knot.steps());
  int coiled = 0;
  for (const Steps& ring : rings) {
    EXPECT_NEAR(writhe(ring), gauss_double_sum(ring), 1e-9) << to_newsud(ring);
    coiled += writhe(ring) != 0 ? 1 : 0;
  }
  EXPECT_GT(coiled, 40);
}

TEST(Writhe, IsPositiveForRightHandedCurves) {
  // Seen from above, each upper strand turns anticlockwise onto the lower one.
  EXPECT_NEAR(writhe(closure({1, 1, 1})), 3, 1);
  // A screw that rises anticlockwise, closed far outside.
  const Steps screw = from_newsud("enuwsuenuwsuenuwsuenuwsusssssssssddddddddnnnnnnnnn");
  ASSERT_TRUE(is_polygon(screw, 3));
  EXPECT_GT(writhe(screw), 1);
}

TEST(Writhe, IsZeroInAPlaneAndUnknownInFourDimensions) {
  for (const Steps& ring : random_rings(2)) EXPECT_EQ(writhe(ring), 0);
  EXPECT_TRUE(std::isnan(writhe(random_rings(4).back())));
}

TEST(Shape, FollowsTheSymmetriesOfTheLattice) {
  for (const Steps& ring : random_rings(3)) {
    const std::vector<Disguise> images = disguises(ring);
    EXPECT_EQ(writhe(enlarged(ring, 2)), writhe(ring));
    for (const auto& [image, is_mirrored] : images) {
      EXPECT_EQ(writhe(image), is_mirrored ? -writhe(ring) : writhe(ring));
      EXPECT_NEAR(asphericity(image, 3), asphericity(ring, 3), 1e-12);
    }
    Steps backwards(ring.rbegin(), ring.rend());
    for (Step& step : backwards) step = opposite(step);
    EXPECT_EQ(writhe(backwards), writhe(ring));
    const auto densities = [](const Steps& image) {
      std::vector<double> values;
      for (const ProfileBin& bin : density_profile(image, 3)) values.push_back(bin.value);
      return values;
    };
    EXPECT_EQ(densities(images.back().ring), densities(ring));
  }
}

TEST(Asphericity, MatchesClosedForms) {
  EXPECT_DOUBLE_EQ(asphericity(unit_square(), 2), 0);
  EXPECT_DOUBLE_EQ(asphericity(unit_square(), 3), 1.0 / 4);
  EXPECT_DOUBLE_EQ(asphericity(unit_square(), 4), 1.0 / 3);
  EXPECT_DOUBLE_EQ(asphericity(from_newsud("enwueswd"), 3), 0) << "the corners of a cube";
  EXPECT_NEAR(asphericity(from_newsud("enuwsd"), 3), 1.0 / 9, 1e-15);
  const double along = (10 * 10 - 1) / 12.0;
  EXPECT_NEAR(asphericity(hairpin(9), 2), std::pow((along - 0.25) / (along + 0.25), 2), 1e-15);
}

TEST(Profiles, EqualSumsOverAllPairs) {
  for (const int dimension : {2, 3, 4}) {
    for (const Steps& ring : random_rings(dimension)) {
      const std::vector<Point> points = vertices(ring);
      const auto length = static_cast<int>(ring.size());
      std::vector<double> pairs(length);
      std::vector<double> touching(length);
      std::vector<double> squares(length);
      for (int i = 0; i < length; ++i) {
        for (int j = 0; j < i; ++j) {
          double square = 0;
          for (int a = 0; a < dimension; ++a) square += std::pow(points[i][a] - points[j][a], 2);
          const int apart = std::min(i - j, length - i + j);
          ++pairs[apart];
          touching[apart] += square == 1 ? 1 : 0;
          squares[apart] += square;
        }
      }
      double contacts = 0;
      for (const ProfileBin& bin : contact_profile(ring)) {
        double in_bin = 0;
        double of_pairs = 0;
        for (int apart = bin.from; apart <= bin.to; apart += 2) {
          in_bin += touching.at(apart);
          of_pairs += pairs.at(apart);
        }
        EXPECT_EQ(bin.weight, of_pairs);
        EXPECT_DOUBLE_EQ(bin.value, in_bin / of_pairs);
        contacts += in_bin;
      }
      EXPECT_EQ(contacts, count_contacts(ring));
      for (const ProfileBin& bin : distance_profile(ring)) {
        EXPECT_DOUBLE_EQ(bin.value, squares[bin.from] / pairs[bin.from]);
      }
    }
  }
}

TEST(Profiles, DensityIsSitesPerVolume) {
  EXPECT_DOUBLE_EQ(density_profile(unit_square(), 2).at(0).value, 4 / pi);
  EXPECT_DOUBLE_EQ(density_profile(unit_square(), 3).at(0).value, 3 / pi);
  EXPECT_DOUBLE_EQ(density_profile(unit_square(), 4).at(0).value, 8 / (pi * pi));
  // The sides of a square of side 4 lie at radii from 2 to 2.83.
  const Profile hollow = density_profile(enlarged(unit_square(), 4), 2);
  ASSERT_EQ(hollow.size(), 3);
  EXPECT_EQ(hollow[0].value + hollow[1].value, 0);
  EXPECT_DOUBLE_EQ(hollow[2].value, 16 / (5 * pi));
}

TEST(Shape, NothingOverflowsInTheLongestRing) {
  constexpr double kSteps = 1'000'000;
  const Steps rod = hairpin(kSteps / 2 - 1);
  EXPECT_NEAR(asphericity(rod, 3), 1, 1e-9);
  for (const ProfileBin& bin : contact_profile(rod)) EXPECT_DOUBLE_EQ(bin.value, 2 / kSteps);
  const ProfileBin far = distance_profile(rod).back();
  EXPECT_NEAR(far.value / far.from / far.from, 1 - 4 * far.from / (3 * kSteps), 1e-5);
  double sites = 0;
  for (const ProfileBin& bin : density_profile(rod, 3)) {
    sites += bin.value * 4 * pi / 3 * (std::pow(bin.to, 3) - std::pow(bin.from, 3));
  }
  EXPECT_NEAR(sites, kSteps, 1e-3);
  const Steps trefoil = builtin_ring("trefoil").value();
  EXPECT_EQ(writhe(enlarged(trefoil, 5000)), writhe(trefoil));
}

}  // namespace
}  // namespace ielp::testing
