#include <gtest/gtest.h>

#include <cmath>

#include "lib/base/stats/series.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/support/distribution.hpp"

namespace ielp::testing {
namespace {

std::vector<Block> run_blocks(const SamplerSettings& settings, int samples, int attempts) {
  const auto sampler = started(settings);
  std::uint64_t round = 0;
  return sample_blocks(samples, [&](Block& block) {
    sampler->run(attempts, settings.m, numbered_stream(round++), block);
    take_snapshot(sampler->ring(), sampler->contacts(), block);
  });
}

double deviation_from_exact(const SamplerSettings& settings, int samples = 1000,
                            int attempts = 64) {
  return worst_deviation(run_blocks(settings, samples, attempts),
                         exact_chain(settings.ensemble.dimension, settings.m, settings.beta,
                                     settings.ensemble.fugacity));
}

TEST(ExactEnumeration, GivesTheKnownMeans) {
  const ExactChain cubic = exact_chain(3, 17, 0.269, 0.5);
  EXPECT_NEAR(cubic.length, 11.665717979, 1e-8);
  EXPECT_NEAR(cubic.contacts, 3.291379177, 1e-8);
  EXPECT_NEAR(cubic.rg2, 1.639097131, 1e-8);
  EXPECT_NEAR(exact_chain(2, 22, 0.8, 1).length, 16.784517195, 1e-8);
  EXPECT_NEAR(exact_chain(4, 12, 0.2, 1).length, 10.303091628, 1e-8);
}

class SamplerStatistics : public ::testing::TestWithParam<MoveSet> {
 protected:
  static SamplerSettings chain(int dimension, int m, double beta, double fugacity = 1,
                               Topology topology = Topology::any) {
    return {m, beta, {dimension, fugacity, topology}, GetParam()};
  }
};

TEST_P(SamplerStatistics, MatchesExactEnumeration) {
  for (const SamplerSettings& settings :
       {chain(2, 22, 0.8), chain(2, 21, 0, 1.5), chain(2, 14, -0.6, 0.4), chain(3, 16, 0),
        chain(3, 16, 0.5), chain(3, 17, 0.269, 0.5), chain(3, 15, -1, 3), chain(3, 6, 0),
        chain(3, 16, 0.5, 1, Topology::fixed), chain(3, 16, 0, 0.3, Topology::fixed),
        chain(4, 12, 0.2), chain(4, 13, 0), chain(4, 11, -0.4, 0.2)}) {
    EXPECT_LT(deviation_from_exact(settings), kChanceDeviation) << describe(settings);
  }
}

TEST_P(SamplerStatistics, IsExactInRoundsOfAFewAttempts) {
  for (const int attempts : {1, 2, 33}) {
    EXPECT_LT(deviation_from_exact(chain(3, 10, 0.3), 3000, attempts), kChanceDeviation)
        << attempts;
  }
}

TEST_P(SamplerStatistics, APlantedFactorOfNFails) {
  for (SamplerSettings settings : {chain(2, 22, 0.8), chain(3, 16, 0), chain(4, 12, 0.2)}) {
    settings.growth_ratio = [](int m, int length) {
      return elastic_growth_ratio(m, length) * (length + 2) / length;
    };
    EXPECT_GT(deviation_from_exact(settings), 2 * kChanceDeviation) << describe(settings);
  }
}

TEST_P(SamplerStatistics, APlantedErrorInBetaFails) {
  EXPECT_GT(worst_deviation(run_blocks(chain(3, 16, 0.55), 1000, 64), exact_chain(3, 16, 0.5, 1)),
            kChanceDeviation);
}

INSTANTIATE_TEST_SUITE_P(Moves, SamplerStatistics,
                         ::testing::Values(MoveSet::scalar, MoveSet::paper),
                         [](const auto& run) { return name_of(run.param); });

SeriesSummary stored_length_density(const SamplerSettings& settings, int attempts_per_block) {
  Series series;
  for (const Block& block : run_blocks(settings, 1, attempts_per_block)) {
    series.push_back({1, 1, 1 - block[kLength].mean() / settings.m, 1});
  }
  return summarize(std::span(&series, 1));
}

TEST(LongRingStatistics, StoredLengthHasItsKnownDensity) {
  const SeriesSummary rho = stored_length_density({.m = 1000}, 1'000'000);
  EXPECT_NEAR(rho.value, 0.17624, kChanceDeviation * std::hypot(rho.error, 0.5e-5));
  EXPECT_LT(rho.error, 1e-4);
}

TEST(LongRingStatistics, BothMoveSetsAgreeBeyondTheReachOfEnumeration) {
  for (const int dimension : {2, 3, 4}) {
    SamplerSettings settings = {80, 1.5 / dimension, {dimension}};
    const SeriesSummary tuned = stored_length_density(settings, 100'000);
    settings.moves = MoveSet::paper;
    const SeriesSummary paper = stored_length_density(settings, 200'000);
    EXPECT_NEAR(tuned.value, paper.value, kChanceDeviation * std::hypot(tuned.error, paper.error))
        << dimension;
  }
}

}  // namespace
}  // namespace ielp::testing
