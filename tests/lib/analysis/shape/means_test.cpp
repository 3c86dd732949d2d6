#include <gtest/gtest.h>

#include <cmath>

#include "lib/analysis/shape/shape.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/geometry/knot/projection.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "lib/geometry/shape/asphericity.hpp"
#include "lib/geometry/shape/profiles.hpp"
#include "lib/geometry/shape/writhe.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"

namespace ielp::testing {
namespace {

constexpr int kM = 11;

/// Every ring of up to kM steps that begins along +x.
void enumerate(Steps& path, std::vector<Point>& sites, std::vector<Steps>& rings) {
  for (unsigned index = 0; index < (path.empty() ? 1 : 6); ++index) {
    const auto step = static_cast<Step>(index);
    Point next = sites.back();
    next[axis_of(step)] += sign_of(step);
    const int way_home = std::abs(next[0]) + std::abs(next[1]) + std::abs(next[2]);
    path.push_back(step);
    if (way_home == 0 && path.size() >= kShortestRing) rings.push_back(path);
    if (std::ssize(path) + way_home <= kM && std::ranges::count(sites, next) == 0) {
      sites.push_back(next);
      enumerate(path, sites, rings);
      sites.pop_back();
    }
    path.pop_back();
  }
}

/// Asphericity, writhe^2, contacts at separation 3, the second shell and distance^2 at
/// separation 4.
using Five = std::array<double, 5>;

Five exact_means(double beta) {
  Steps path;
  std::vector<Point> sites(1);
  std::vector<Steps> rings;
  enumerate(path, sites, rings);
  Five sums{};
  Five weights{};
  for (const Steps& ring : rings) {
    const auto n = static_cast<double>(ring.size());
    // A polygon is listed once for each first vertex.
    const double chance = std::exp(beta * static_cast<double>(count_contacts(ring))) /
                          (std::tgamma(n) * std::tgamma(kM - n + 1) * n);
    const auto add = [&](int i, double value, double weight) {
      sums[i] += chance * weight * value;
      weights[i] += chance * weight;
    };
    add(0, asphericity(ring, 3), 1);
    add(1, std::pow(writhe(ring), 2), 1);
    if (n >= 6) add(2, contact_profile(ring)[0].value, contact_profile(ring)[0].weight);
    const Profile shells = density_profile(ring, 3);
    add(3, shells.size() > 1 ? shells[1].value : 0, 1);
    if (n >= 8) add(4, distance_profile(ring)[3].value, 1);
  }
  for (std::size_t i = 0; i < sums.size(); ++i) sums[i] /= weights[i];
  return sums;
}

std::array<Estimate, 5> measured(const RingSample& sample) {
  const MeanShape shape = mean_shape(sample);
  return {shape.asphericity, shape.writhe2,
          shape_curve(sample, ShapeCurveKind::contacts).points.at(0).mean,
          shape_curve(sample, ShapeCurveKind::density).points.at(1).mean,
          shape_curve(sample, ShapeCurveKind::distance).points.at(3).mean};
}

Campaign keeping(int rings, std::uint64_t rounds, int dimension = 3) {
  Campaign campaign = campaign_of(dimension, 0.3, {kM}, rounds);
  campaign.store.rings = rings;
  return campaign;
}

TEST(ShapeStatistics, MergedRunsMatchEnumeration) {
  Campaign campaign = keeping(4096, 4096);
  campaign.ladder.replicas = 2;
  Campaign other = keeping(2048, 2048);
  other.seed = 2;
  const Dataset dataset = merge_results({simulate(campaign), simulate(other)});
  const RingSample sample = kept_ring_samples(dataset).at(0);
  EXPECT_EQ(sample.size(), 2 * 4096 + 2048);
  const Five exact = exact_means(0.3);
  const Five too_cold = exact_means(0.6);
  const std::array<Estimate, 5> means = measured(sample);
  for (std::size_t i = 0; i < means.size(); ++i) {
    EXPECT_LT(std::abs(pull(means[i], exact[i])), kTolerance) << i;
    EXPECT_EQ(means[i].flag, Flag::ok) << i;
  }
  EXPECT_GT(std::abs(pull(means[2], too_cold[2])), kTolerance);
}

TEST(ShapeStatistics, ErrorsOfCorrelatedRingsAreCalibrated) {
  constexpr int kSeeds = 100;
  const Five exact = exact_means(0.3);
  std::array<std::vector<double>, 5> pulls;
  std::vector<double> as_if_independent;
  Campaign campaign = keeping(4096, 4096);
  campaign.run.attempts_per_round = 6;
  for (campaign.seed = 1; campaign.seed <= kSeeds; ++campaign.seed) {
    const Dataset dataset = merge_results({simulate(campaign)});
    const std::array<Estimate, 5> means = measured(kept_ring_samples(dataset).at(0));
    for (std::size_t i = 0; i < means.size(); ++i) pulls[i].push_back(pull(means[i], exact[i]));
    std::vector<double> offsets;
    for (const KeptRing& ring : dataset.ladders[0].runs[0].chains[0].kept_rings) {
      offsets.push_back(asphericity(ring.steps, 3) - means[0].value);
    }
    as_if_independent.push_back((means[0].value - exact[0]) / rms(offsets) * std::sqrt(4096));
  }
  const double tolerance = kTolerance / std::sqrt(2 * kSeeds);
  for (std::size_t i = 0; i < pulls.size(); ++i) {
    EXPECT_NEAR(rms(pulls[i]), 1, tolerance) << i;
    RecordProperty("rms_" + std::to_string(i), std::to_string(rms(pulls[i])));
  }
  EXPECT_GT(rms(as_if_independent), 1 + tolerance);
}

TEST(KeptRings, FollowDiscardAndMayBeginLate) {
  Result result = simulate(keeping(256, 256));
  const auto count = [&](const Discard& discard) {
    const Dataset dataset = merge_results({result}, discard);
    return mean_shape(kept_ring_samples(dataset).at(0)).rings;
  };
  EXPECT_EQ(count({}), 256);
  EXPECT_EQ(count({.fraction = 0.25}), 192);
  std::erase_if(result.chains[0].kept_rings, [](const KeptRing& ring) { return ring.round < 156; });
  EXPECT_EQ(count({.fraction = 0.25}), 100);
  EXPECT_EQ(count({.rounds = 200}), 56);
}

TEST(KeptRings, WritheIsZeroInTwoDimensionsAndUnknownInFour) {
  const auto shape_in = [](int dimension) {
    const Dataset dataset = merge_results({simulate(keeping(128, 128, dimension))});
    return mean_shape(kept_ring_samples(dataset).at(0));
  };
  EXPECT_EQ(shape_in(2).writhe2.value, 0);
  EXPECT_EQ(shape_in(2).writhe2.error, 0);
  EXPECT_TRUE(std::isnan(shape_in(4).writhe2.value));
  EXPECT_EQ(shape_in(4).flag(), Flag::ok);
}

Result run_from(const Steps& start, std::uint64_t seed) {
  Campaign campaign = keeping(256, 256);
  campaign.seed = seed;
  campaign.ladder.m = {70};
  campaign.model.topology = Topology::fixed;
  campaign.model.start = start;
  campaign.model.knot = knot_identity(start);
  return simulate(campaign);
}

MeanShape merged_shape(std::vector<Result> results) {
  const Dataset dataset = merge_results(std::move(results));
  return mean_shape(kept_ring_samples(dataset).at(0));
}

TEST(KeptRings, OfMirrorImagesAreTurnedToOneHand) {
  const Result right = run_from(builtin_ring("+3_1").value(), 1);
  const Result left = run_from(builtin_ring("-3_1").value(), 2);
  const MeanShape of_left = merged_shape({left});
  EXPECT_EQ(of_left.handed, "-3_1");
  EXPECT_LT(of_left.writhe.value, -3);
  for (const MeanShape& both : {merged_shape({right, left}), merged_shape({left, right})}) {
    EXPECT_EQ(both.handed, "+3_1");
    EXPECT_NEAR(both.writhe.value, (merged_shape({right}).writhe.value - of_left.writhe.value) / 2,
                1e-12);
  }
}

TEST(KeptRings, HaveNoWritheIfTheirHandsCannotBeCompared) {
  const Steps start = builtin_ring("9_42").value();
  Steps shifted = start;
  std::rotate(shifted.begin(), shifted.begin() + 1, shifted.end());
  const Result first = run_from(start, 1);
  EXPECT_EQ(merged_shape({first, run_from(mirror_image(start), 2)}).handed, "?9_42");
  const MeanShape mixed = merged_shape({first, run_from(shifted, 2)});
  EXPECT_EQ(mixed.handed, "mixed");
  EXPECT_TRUE(std::isnan(mixed.writhe.value));
  EXPECT_NE(mixed.flag(), Flag::ok);
}

TEST(MeanShape, IsNotOkWhileAnyOfItsValuesLacksAnError) {
  const Estimate sound = {1, 0.1, Flag::ok};
  const MeanShape all_sound = {0, kM, 100, sound, sound, sound, sound, sound};
  EXPECT_EQ(all_sound.flag(), Flag::ok);
  for (const auto mean : {&MeanShape::length, &MeanShape::asphericity, &MeanShape::writhe,
                          &MeanShape::writhe2, &MeanShape::absolute_writhe}) {
    MeanShape shape = all_sound;
    (shape.*mean).error = kUnknown;
    EXPECT_EQ(shape.flag(), Flag::too_short);
  }
}

}  // namespace
}  // namespace ielp::testing
