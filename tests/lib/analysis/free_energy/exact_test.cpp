#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "lib/analysis/free_energy/free_energy.hpp"
#include "lib/analysis/free_energy/reweighting.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"
#include "tests/support/exact.hpp"

// Real runs against exact enumeration.
namespace ielp::testing {
namespace {

struct ExactLength {
  double z = 0;
  double contacts = 0;
  double squares = 0;

  double mean() const { return contacts / z; }
  double variance() const { return squares / z - mean() * mean(); }
};

std::map<int, ExactLength> exact_lengths(int dimension, double beta) {
  std::map<int, ExactLength> lengths;
  for (const PolygonClass& polygons : polygon_classes(dimension)) {
    const double weight = polygons.polygons * std::exp(beta * polygons.contacts);
    ExactLength& sums = lengths[polygons.length];
    sums.z += weight;
    sums.contacts += weight * polygons.contacts;
    sums.squares += weight * polygons.contacts * polygons.contacts;
  }
  return lengths;
}

void expect_counts(int dimension, const std::vector<int>& m, const std::vector<double>& counts) {
  const FreeEnergy result = free_energy(ladder_of(campaign_of(dimension, 0, m, 8192)));
  ASSERT_EQ(result.pieces.size(), 1);
  const Piece& piece = result.pieces.front();
  EXPECT_TRUE(piece.absolute);
  EXPECT_DOUBLE_EQ(piece.rows.front().ln_z.value, std::log(counts.front()));
  for (std::size_t i = 1; i < counts.size(); ++i) {
    const LengthRow& row = piece.rows.at(i);
    ASSERT_EQ(row.length, 4 + 2 * i);
    EXPECT_LT(std::abs(pull(row.ln_z, std::log(counts[i]))), kTolerance) << row.length;
    EXPECT_LT(std::abs(pull(row.ln_ratio, std::log(counts[i] / counts[i - 1]))), kTolerance);
    // A sampler that counted rooted polygons would be caught at every length.
    EXPECT_GT(std::abs(pull(row.ln_z, std::log(counts[i] * row.length / 4))), kTolerance);
  }
}

TEST(FreeEnergyStatistics, CountsCubicPolygonsTo32Steps) {  // OEIS A001409
  expect_counts(
      3, {6, 10, 15, 21, 28, 36, 42},
      {3, 22, 207, 2412, 31754, 452640, 6840774, 108088232, 1768560270, 29764630632, 512705615350,
       9005206632672, 160810554015408, 2912940755956084, 53424552150523386.0});
}

TEST(FreeEnergyStatistics, CountsSquarePolygonsTo36Steps) {  // OEIS A002931
  expect_counts(2, {8, 13, 20, 29, 40, 52},
                {1, 2, 7, 28, 124, 588, 2938, 15268, 81826, 449572, 2521270, 14385376, 83290424,
                 488384528, 2895432660, 17332874364, 104653427012});
}

void expect_exact(const Campaign& campaign) {
  const double beta = campaign.model.betas.front();
  const FreeEnergy result = free_energy(ladder_of(campaign));
  ASSERT_EQ(result.pieces.size(), 1);
  EXPECT_TRUE(result.pieces.front().absolute);
  for (const auto& [n, exact] : exact_lengths(campaign.model.dimension, beta)) {
    if (n == 4) continue;
    SCOPED_TRACE(n);
    const LengthRow& row = result.pieces.front().rows.at(n / 2 - 2);
    EXPECT_LT(std::abs(pull(row.ln_z, std::log(exact.z))), kTolerance);
    EXPECT_LT(row.ln_z.error, 0.1);
    if (exact.variance() < 1e-9) {
      EXPECT_DOUBLE_EQ(row.contacts.mean.value, exact.mean() / n);
      continue;
    }
    EXPECT_LT(std::abs(pull(row.contacts.mean, exact.mean() / n)), kTolerance);
    const Estimate heat = row.contacts.specific_heat(beta);
    EXPECT_LT(std::abs(pull(heat, beta * beta * exact.variance() / n)), kTolerance);
    EXPECT_LT(heat.error, 0.15 * heat.value);
  }
}

TEST(FreeEnergyStatistics, MatchesExactSumsWithContacts) {
  expect_exact(campaign_of(2, 0.8, {8, 13, 20, 29}, 8192));
  expect_exact(campaign_of(4, 0.2, {6, 10, 14}, 8192));
  Campaign campaign = campaign_of(3, 0.5, {7, 11, 16, 22}, 4096);
  campaign.model.fugacity = 0.5;
  campaign.ladder.replicas = 2;
  expect_exact(campaign);
}

TEST(FreeEnergyStatistics, IsAbsoluteForTheFixedUnknot) {  // no knot has under 24 steps
  Campaign campaign = campaign_of(3, 0.3, {6, 10, 15, 20}, 8192);
  campaign.model.topology = Topology::fixed;
  expect_exact(campaign);
}

TEST(FreeEnergyStatistics, IsRelativeForAFixedTrefoil) {
  Campaign campaign = campaign_of(3, 0, {30, 36, 44}, 8192);
  campaign.model.topology = Topology::fixed;
  campaign.model.start = builtin_ring("3_1").value();
  campaign.model.knot = "3_1";
  campaign.model.fugacity = 0.2;
  const Piece piece = free_energy(ladder_of(campaign), 24).pieces.at(0);
  EXPECT_FALSE(piece.absolute);
  ASSERT_EQ(piece.rows.front().length, 24);
  EXPECT_LT(std::abs(pull(piece.rows.at(1).ln_z, std::log(281208.0 / 3328))), kTolerance);
  EXPECT_LT(piece.rows.at(1).ln_z.error, 0.05);
}

// 200 seeds measure the ratio of scatter to error to 5%.
TEST(FreeEnergyStatistics, ErrorsMatchTheScatterOfRealRuns) {
  constexpr double kBeta = 0.3;
  std::map<int, ExactLength> exact = exact_lengths(3, kBeta);
  Campaign campaign = campaign_of(3, kBeta, {12, 16}, 1024);
  campaign.run.attempts_per_round = 128;
  std::map<std::string, std::vector<double>> pulls;
  for (campaign.seed = 1; campaign.seed <= 200; ++campaign.seed) {
    const MergedLadder ladder = ladder_of(campaign);
    const std::vector<LengthRow> rows = free_energy(ladder, 8).pieces.at(0).rows;
    const LengthRow& row = *std::ranges::find(rows, 14, &LengthRow::length);
    pulls["ln_z"].push_back(pull(row.ln_z, std::log(exact[14].z / exact[8].z)));
    pulls["contacts"].push_back(pull(row.contacts.mean, exact[14].mean() / 14));
    pulls["variance"].push_back(pull(row.contacts.variance, exact[14].variance() / 14));

    const Reweighting source(ladder);
    const FitPoint edge = source.at(source.highest()).points.at(1);
    pulls["reweighted_rho"].push_back(
        pull({edge.rho, edge.error}, 1 - exact_chain(3, 16, source.highest(), 1).length / 16));
  }
  for (const auto& [name, values] : pulls) {
    EXPECT_NEAR(rms(values), 1, 0.2) << name;
    RecordProperty(name, std::to_string(rms(values)));
  }
}

}  // namespace
}  // namespace ielp::testing
