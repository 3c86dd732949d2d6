#include <gtest/gtest.h>

#include <cmath>

#include "lib/base/stats/series.hpp"
#include "tests/lib/sampling/sampler/enumeration.hpp"
#include "tests/lib/sampling/sampler/sampling.hpp"
#include "tests/support/distribution.hpp"
#include "tests/support/simulate.hpp"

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
  static SamplerSettings chain(const Ensemble& ensemble, int m, double beta) {
    return {m, beta, ensemble, GetParam()};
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

// A fixed topology leaves the local moves nearly alone, and beta = 0 has a loop of its own.
TEST_P(SamplerStatistics, StiffAndConfinedRingsMatchExactEnumeration) {
  for (const Topology topology : {Topology::any, Topology::fixed}) {
    for (SamplerSettings settings :
         {chain(stiff_in_box(3, 0.8), 14, 0.3), chain(stiff_in_box(3, 1.2, {}, 2), 15, 0),
          chain(stiff_in_box(3, 0, {0, 0, 2}), 14, 0.3),
          chain(stiff_in_box(3, 0, {4, 0, 0}, 0.6), 15, 0),
          chain(stiff_in_box(3, -0.4, {0, 3, 2}), 15, 0),
          chain(stiff_in_box(3, 0.5, {3, 3, 3}), 14, 0.5),
          chain(stiff_in_box(3, 0.3, {1, 0, 5}, 1.5), 15, -0.4),
          chain(stiff_in_box(3, 0.7, {1'000'000, 2, 0}), 7, 0),
          chain(stiff_in_box(2, 0.6, {0, 4}), 20, 0.8),
          chain(stiff_in_box(2, -0.7, {5, 6}, 0.7), 21, 0),
          chain(stiff_in_box(2, 1, {}, 1.4), 20, 0.4)}) {
      settings.ensemble.topology = topology;
      EXPECT_LT(worst_deviation(run_blocks(settings, 500, 64),
                                exact_chain(settings.ensemble, settings.m, settings.beta)),
                kChanceDeviation)
          << describe(settings);
    }
  }
}

TEST_P(SamplerStatistics, EveryTermAndObservableMatchesAnEnumerationInABox) {
  for (const int dimension : {3, 4}) {
    const std::vector<Polygons> all = enumerated_polygons(dimension, 10);
    ASSERT_EQ(all.size(), dimension == 3 ? 3U + 22 + 207 + 2412 : 6U + 76 + 1434 + 32'616);
    for (std::size_t term = 0; term < kTermCount; ++term) {
      for (const auto& [coupling, beta] : {std::pair{0.4, 0.3}, {-0.3, 0}}) {
        Ensemble ensemble = {.dimension = dimension, .fugacity = 0.8};
        ensemble.box.planes[0] = 3;
        ensemble.box.planes[dimension - 1] = 2;
        ensemble.couplings[term] = coupling;
        const SamplerSettings settings = chain(ensemble, 11, beta);
        EXPECT_LT(
            worst_deviation(run_blocks(settings, 500, 64), exact_chain(all, ensemble, 11, beta)),
            kChanceDeviation)
            << describe(settings);
      }
    }
  }
}

TEST_P(SamplerStatistics, IsExactAtTheStrongestCouplings) {
  // In one plane every ring this short has four bends. Leaving the plane would cost two more.
  for (const SamplerSettings& settings :
       {chain(stiff_in_box(3, 50, {0, 3, 1}), 7, 0), chain(stiff_in_box(2, -50, {0, 3}), 7, 0.5)}) {
    EXPECT_LT(worst_deviation(run_blocks(settings, 500, 64),
                              exact_chain(settings.ensemble, settings.m, settings.beta)),
              kChanceDeviation)
        << describe(settings);
  }
}

TEST_P(SamplerStatistics, APlantedErrorInTheStiffnessFails) {
  EXPECT_GT(worst_deviation(run_blocks(chain(stiff_in_box(3, 0.85), 14, 0.3), 500, 64),
                            exact_chain(stiff_in_box(3, 0.8), 14, 0.3)),
            kChanceDeviation);
}

TEST_P(SamplerStatistics, ARingThatIsAlwaysPutInTheMiddleOfTheBoxFails) {
  const SamplerSettings settings = chain(stiff_in_box(3, 0, {0, 0, 4}), 14, 0);
  const auto deviation_when = [&](bool is_in_the_middle) {
    const auto sampler = started(settings);
    Generator states = numbered_stream(0);
    const auto blocks = sample_blocks(500, [&](Block& block) {
      // The first draw, which places the ring, is the last word rotated by 23 bits: one half.
      const std::uint64_t last = is_in_the_middle ? std::uint64_t{1} << 40 : states.bits();
      sampler->run(64, settings.m, Generator({0, states.bits(), states.bits(), last}), block);
      take_snapshot(sampler->ring(), sampler->contacts(), block);
    });
    return worst_deviation(blocks, exact_chain(settings.ensemble, settings.m, settings.beta));
  };
  EXPECT_LT(deviation_when(false), kChanceDeviation);
  EXPECT_GT(deviation_when(true), 2 * kChanceDeviation);
}

// With four attempts to a round, swaps do much of the mixing.
TEST_P(SamplerStatistics, StiffRingsInATubeStayExactUnderBothKindsOfSwap) {
  Campaign campaign;
  campaign.seed = 1;
  static_cast<Ensemble&>(campaign.model) = stiff_in_box(3, 0.5, {0, 3, 2}, 1.2);
  campaign.model.betas = {0, 0.5};
  campaign.ladder.m = {9, 12, 15};
  campaign.ladder.beta_swaps = true;
  campaign.run = {.rounds = 1 << 16, .warmup_rounds = 1000, .attempts_per_round = 4};
  campaign.run.moves = GetParam();
  campaign.store.blocks = 64;
  campaign.store.snapshots_per_block = 1024;
  const Result result = simulate(campaign);
  for (const ChainRecord& record : result.chains) {
    const ExactChain exact = exact_chain(campaign.model, record.id.m, record.id.beta);
    EXPECT_LT(worst_deviation(record.blocks, exact), kChanceDeviation)
        << record.id.beta << ", " << record.id.m;
  }
  for (const Move swap : {kSwap, kBetaSwap}) {
    EXPECT_GT(result.chains[0].blocks[0].moves[swap].accepted, 20U);
  }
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

TEST(LongRingStatistics, BothMoveSetsAgreeOnStiffAndConfinedRings) {
  for (SamplerSettings settings :
       {SamplerSettings{60, 0.3, stiff_in_box(2, 0.5, {0, 6}), MoveSet::scalar},
        {80, 0.5, stiff_in_box(3, 0.8, {0, 0, 3}), MoveSet::scalar},
        {80, 0, stiff_in_box(3, -0.3, {5, 5, 5}), MoveSet::scalar},
        {80, 0.2, stiff_in_box(4, 0.6, {0, 4, 3, 2}), MoveSet::scalar}}) {
    const auto blocks_of = [&](MoveSet moves) {
      settings.moves = moves;
      return run_blocks(settings, 100, 1000);
    };
    const std::array both = {blocks_of(MoveSet::scalar), blocks_of(MoveSet::paper)};
    for (const char* name : {"length", "contacts", "bends", "span_x"}) {
      const auto mean_in = [&](const std::vector<Block>& blocks) {
        Series series;
        for (const Block& block : blocks) {
          series.push_back({1, 1, block[observable_named(name)].mean(), 1});
        }
        return summarize(std::span(&series, 1));
      };
      const SeriesSummary scalar = mean_in(both[0]);
      const SeriesSummary paper = mean_in(both[1]);
      EXPECT_NEAR(scalar.value, paper.value,
                  kChanceDeviation * std::hypot(scalar.error, paper.error))
          << name << ", " << describe(settings);
    }
  }
}

}  // namespace
}  // namespace ielp::testing
