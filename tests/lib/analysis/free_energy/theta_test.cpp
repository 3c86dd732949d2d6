#include "lib/analysis/free_energy/theta.hpp"

#include <gmock/gmock.h>

#include <random>

#include "tests/lib/analysis/free_energy/runs.hpp"
#include "tests/support/refusal.hpp"

namespace ielp::testing {
namespace {

using ::testing::HasSubstr;

constexpr double kTheta = 0.27;

/// Gaussian contacts of variance N, and Rg^2 / N^(2 nu) = 1 - k (beta - theta) N^phi + offset(N).
struct MadeUpRings {
  int dimension = 3;
  std::vector<double> betas = {0.26, 0.29, 0.32};
  std::vector<int> m = {100, 200, 400, 800, 1600};
  /// This puts the crossings exactly on the line that is fitted.
  std::function<double(double)> offset = [](double n) { return -1 / std::sqrt(n); };

  ChainRecord chain(double beta, int size, std::mt19937_64& random) const {
    std::normal_distribution<double> noise;
    const double n = size;
    const double slope = 0.1 * std::pow(n, dimension == 2 ? 3.0 / 7 : 0.5);
    ChainRecord record;
    record.id = {0, beta, size};
    record.blocks.resize(64);
    for (Block& block : record.blocks) {
      for (; block.rounds < 16; ++block.rounds) {
        const auto contacts = std::lround(n * (1 + beta - kTheta) + std::sqrt(n) * noise(random));
        const double rg2 = std::pow(n, dimension == 2 ? 8.0 / 7 : 1) *
                           (1 - slope * (contacts / n - 1) + offset(n) + 0.05 * noise(random));
        block.sample_length(size - 2 * static_cast<int>(random() % 2));
        block[kContacts].add(static_cast<double>(contacts));
        block[kRg2].add(rg2);
        block.snapshots.push_back({size, static_cast<int>(contacts), static_cast<float>(rg2)});
      }
    }
    return record;
  }

  ThetaPoint theta(std::uint64_t seed) const {
    std::mt19937_64 random(seed);
    Dataset dataset;
    dataset.ensemble.dimension = dimension;
    for (const double beta : betas) {
      LadderRun run;
      for (const int size : m) run.chains.push_back(chain(beta, size, random));
      dataset.ladders.push_back({dataset.ensemble, beta, m, {run}});
    }
    return find_theta(thermal_chains(dataset), dataset.ensemble);
  }
};

TEST(ThetaStatistics, IsUnbiasedAndItsErrorIsCalibrated) {
  constexpr int kSeeds = 50;
  for (const int dimension : {2, 3}) {
    std::vector<double> pulls;
    std::vector<double> without_extrapolation;
    double sum = 0;
    for (int seed = 1; seed <= kSeeds; ++seed) {
      const ThetaPoint theta = MadeUpRings{.dimension = dimension}.theta(seed);
      sum += pulls.emplace_back(pull(theta.beta, kTheta));
      without_extrapolation.push_back(pull(theta.crossings.at(1).beta, kTheta));
    }
    const double tolerance = kTolerance / std::sqrt(2 * kSeeds);
    EXPECT_NEAR(rms(pulls), 1, tolerance);
    EXPECT_NEAR(sum / kSeeds, 0, kTolerance / std::sqrt(kSeeds));
    EXPECT_GT(rms(without_extrapolation), 1 + tolerance);
    RecordProperty("rms_" + std::to_string(dimension), std::to_string(rms(pulls)));
  }
}

TEST(ThetaStatistics, SystematicErrorCoversCorrectionsThatTheLineLacks) {
  constexpr int kSeeds = 30;
  const std::vector<std::function<double(double)>> offsets = {
      [](double n) { return 0.03 * std::log(n); }, [](double n) { return -12 / n; },
      [](double n) { return -0.5 / std::log(n) - 5 / n; }};
  int by_statistics_alone = 0;
  for (const auto& offset : offsets) {
    int covered = 0;
    for (int seed = 1; seed <= kSeeds; ++seed) {
      const ThetaPoint theta = MadeUpRings{.offset = offset}.theta(seed);
      const double miss = std::abs(theta.beta.value - kTheta);
      covered += miss < 2 * std::hypot(theta.beta.error, theta.systematic_error) ? 1 : 0;
      by_statistics_alone += miss < 2 * theta.beta.error ? 1 : 0;
    }
    EXPECT_GE(covered, 0.9 * kSeeds);
  }
  EXPECT_LT(by_statistics_alone, 0.8 * kSeeds * offsets.size());
}

TEST(Theta, SaysWhyItCannotBeFound) {
  const auto cause = [](const MadeUpRings& rings) { return refusal([&] { rings.theta(1); }); };
  EXPECT_THAT(cause({.m = {100, 120, 200, 400}}), HasSubstr("these results give 2."));
  EXPECT_THAT(cause({.betas = {0.6}}), HasSubstr("M = 800 and 1600 do not cross"));
  EXPECT_THAT(cause({.dimension = 4}), HasSubstr("4 dimensions"));
  EXPECT_THAT(refusal([] {
                find_theta({}, {3, 1, Topology::fixed, "0_1"});
              }),
              HasSubstr("fixed knot"));
}

}  // namespace
}  // namespace ielp::testing
