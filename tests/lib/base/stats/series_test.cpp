#include "lib/base/stats/series.hpp"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include <cmath>
#include <limits>

#include "lib/base/stats/tails.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp {
namespace {

using testing::autoregressive;
using testing::Calibration;

Series in_blocks(const std::vector<double>& samples, std::size_t block_length = 1) {
  Series series;
  Series block;
  for (const double sample : samples) {
    block.push_back({1, 1, sample, 0});
    if (block.size() < block_length) continue;
    series.push_back(pooled(block));
    block.clear();
  }
  return series;
}

SeriesSummary summary_of(const std::vector<double>& samples) {
  return summarize(std::vector<Series>{in_blocks(samples)});
}

TEST(SeriesStatistics, AutoregressiveSeriesReturnTheirTauAndError) {
  constexpr int kSeeds = 300;
  constexpr std::size_t kBlockLength = 64;
  constexpr std::size_t kSamples = 128 * kBlockLength;
  std::mt19937_64 random(1);
  for (const double tau : {0.5, 5.0, 30.0, 100.0}) {
    Calibration means;
    Calibration taus;
    Calibration blind;
    for (int seed = 0; seed < kSeeds; ++seed) {
      const Series series = in_blocks(autoregressive(random, kSamples, tau), kBlockLength);
      const SeriesSummary summary = summarize({&series, 1});
      means.add(summary.value, summary.error);
      taus.add(summary.tau, 0);
      blind.add(summary.value, std::sqrt(pooled(series).variance / kSamples));
    }
    fmt::print("tau {}: measured {:.3g}, scatter / error {:.2f}\n", tau, taus.mean(),
               means.ratio());
    // Never going below the uncorrelated variance costs up to 10% when the blocks are independent.
    EXPECT_NEAR(taus.mean() / tau, 1, 0.1 + 4.5 * taus.scatter() / tau / std::sqrt(kSeeds));
    EXPECT_NEAR(means.ratio(), 1, 0.2);
    EXPECT_EQ(blind.ratio() > 1.2, tau > 0.5) << "errors that ignore tau must fail";
  }
}

TEST(SeriesStatistics, SoundSeriesAreSeldomFlaggedAndShortOnesNearlyAlways) {
  std::mt19937_64 random(2);
  const auto flagged = [&](double tau, int runs) {
    int count = 0;
    for (int trial = 0; trial < 2000; ++trial) {
      std::vector<Series> series(runs);
      for (Series& run : series) run = in_blocks(autoregressive(random, 128, tau));
      count += summarize(series).flag != Flag::ok ? 1 : 0;
    }
    fmt::print("{} runs of {:g} tau: {:.1f}% flagged\n", runs, 128 / tau, count / 20.0);
    return count / 2000.0;
  };
  EXPECT_LT(flagged(1, 1), 0.005);
  EXPECT_LT(flagged(1, 4), 0.005);
  EXPECT_LT(flagged(2, 1), 0.1);
  EXPECT_GT(flagged(16, 1), 0.9);
}

TEST(Series, AConstantIsStuckAndGetsNoError) {
  for (const double value : {0.0, 4.0, 0.1}) {
    const SeriesSummary summary = summary_of(std::vector(100, value));
    EXPECT_EQ(summary.value, value);
    EXPECT_EQ(summary.flag, Flag::stuck);
    EXPECT_TRUE(std::isnan(summary.error));
  }
}

TEST(Series, AFewSamplesOrAFewEventsGetNoError) {
  std::vector<double> one_event(128, 4.0);
  one_event[70] = 6;
  for (const auto& samples : {{}, {1.0}, {1.0, 2.0}, {1.0, 3.0, 2.0, 5.0}, one_event}) {
    const SeriesSummary summary = summary_of(samples);
    EXPECT_EQ(summary.flag, Flag::too_short) << samples.size();
    EXPECT_TRUE(std::isnan(summary.error)) << samples.size();
  }
}

TEST(Series, AnUnfinishedWarmUpIsDriftAndItsErrorCoversTheBias) {
  std::mt19937_64 random(3);
  std::vector<double> samples = autoregressive(random, 128, 0.5);
  for (std::size_t i = 0; i < samples.size(); ++i) samples[i] -= 30 * std::exp(-(i / 3.0));
  const SeriesSummary summary = summary_of(samples);
  EXPECT_EQ(summary.flag, Flag::drifting);
  EXPECT_GT(summary.drift, 5);
  EXPECT_FALSE(summary.error < std::abs(summary.value));
  EXPECT_EQ(summary_of({samples.begin() + 32, samples.end()}).flag, Flag::ok);
}

TEST(Series, ASteadyTrendGetsNoError) {
  std::mt19937_64 random(4);
  std::vector<double> samples = autoregressive(random, 128, 0.5);
  for (std::size_t i = 0; i < samples.size(); ++i) samples[i] -= 0.1 * i;
  const SeriesSummary summary = summary_of(samples);
  EXPECT_EQ(summary.flag, Flag::drifting);
  EXPECT_LT(summary.drift, -5);
  EXPECT_TRUE(std::isnan(summary.error));
}

TEST(Series, RHatMeasuresTheDistanceBetweenRuns) {
  std::mt19937_64 random(5);
  std::vector runs{in_blocks(autoregressive(random, 4096, 0.5)),
                   in_blocks(autoregressive(random, 4096, 0.5))};
  EXPECT_NEAR(summarize(runs).r_hat, 1, 0.003);
  for (BlockMean& block : runs[1]) block.mean += 2;
  // Four halves at -1, -1, 1, 1 have variance 4/3.
  EXPECT_NEAR(summarize(runs).r_hat, std::sqrt(1 + 4.0 / 3), 0.06);
  EXPECT_EQ(summarize(runs).flag, Flag::disagreeing);
  EXPECT_FALSE(summarize(runs).error < 1);
}

TEST(Series, AnOffsetTooSmallForRHatIsStillCaught) {
  std::mt19937_64 random(6);
  std::vector runs{in_blocks(autoregressive(random, 8192, 0.5), 64),
                   in_blocks(autoregressive(random, 8192, 0.5), 64)};
  for (BlockMean& block : runs[1]) block.mean += 0.2;
  EXPECT_LT(summarize(runs).r_hat, 1.02);
  EXPECT_EQ(summarize(runs).flag, Flag::disagreeing);
}

TEST(Series, PoolingIsExactInAnyGrouping) {
  std::mt19937_64 random(7);
  const std::vector<double> samples = autoregressive(random, 360, 3);
  const BlockMean direct = pooled(in_blocks(samples));
  for (const std::size_t length : {2, 9, 40, 360}) {
    EXPECT_NEAR(pooled(in_blocks(samples, length)).mean, direct.mean, 1e-13);
    EXPECT_NEAR(pooled(in_blocks(samples, length)).variance, direct.variance, 1e-13);
  }
}

TEST(Tails, MatchClosedForms) {
  constexpr double kInfinity = std::numeric_limits<double>::infinity();
  EXPECT_NEAR(f_tail(3, 2, kInfinity), std::exp(-3), 1e-14);
  EXPECT_NEAR(f_tail(4, 1, kInfinity), std::erfc(std::sqrt(2)), 1e-14);
  EXPECT_NEAR(f_tail(3, 2, 2), 0.25, 1e-14);
  EXPECT_EQ(f_tail(kInfinity, 2, 2), 0);
  EXPECT_TRUE(std::isnan(f_tail(1, kUnknown, 2)));
}

TEST(Series, RunsThatAreEachFrozenAtAnotherValueDisagree) {
  for (const std::size_t blocks : {4, 128}) {
    std::vector<Series> runs;
    runs.reserve(40);
    for (int run = 0; run < 40; ++run) runs.push_back(in_blocks(std::vector(blocks, 10.0 + run)));
    EXPECT_EQ(summarize(runs).flag, Flag::disagreeing) << blocks;
  }
}

TEST(Series, ManySmallOffsetsAreCaughtTogether) {
  std::mt19937_64 random(8);
  std::vector<Series> runs(24);
  for (Series& run : runs) run = in_blocks(autoregressive(random, 8192, 0.5), 64);
  EXPECT_EQ(summarize(runs).flag, Flag::ok);
  // Each run moves by 2.2 of its errors, so that none lies 5 from the others.
  for (std::size_t i = 0; i < runs.size(); ++i) {
    for (BlockMean& block : runs[i]) block.mean += (i % 2 == 0 ? 2.2 : -2.2) / std::sqrt(8192);
  }
  EXPECT_EQ(summarize(runs).flag, Flag::disagreeing);
}

}  // namespace
}  // namespace ielp
