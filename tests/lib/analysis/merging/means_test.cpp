// Means and fits over runs whose samplers differ in quality.

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <cmath>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/runs/block_series.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp::testing {
namespace {

constexpr int kM = 1000;
constexpr int kSeeds = 1000;
/// In standard errors of whatever is compared.
constexpr double kTolerance = 4.5;
/// Right errors flag 0.1% of the series; see the tests of lib/base/stats. This is five times that.
constexpr double kFalseFlags = 0.005;

/// The first `noisy` blocks have `excess` times the variance of the others. N itself varies as
/// much under any sampler, and a noisy block is worth ten samples of it or more.
SyntheticRun run_of(std::size_t blocks, std::size_t noisy = 0, double excess = 1) {
  return {.m = {kM},
          .blocks = blocks,
          .noisy_blocks = noisy,
          .excess_variance = excess,
          .within_block = 400};
}

MergedLadder merge(std::vector<SyntheticRun> runs, std::uint64_t trial) {
  std::vector<Result> results;
  for (SyntheticRun& run : runs) {
    run.seed = trial * runs.size() + results.size();
    results.push_back(run.result());
    results.back().info.campaign.run.moves = static_cast<MoveSet>(results.size() % 3);
  }
  return merge_results(std::move(results)).ladders[0];
}

/// Checks the mean, the error and the flags, and returns the scatter in units of one quiet block's.
double calibrated_scatter(const std::string& name, const std::vector<SyntheticRun>& runs) {
  Calibration length;
  double false_flags = 0;
  for (int trial = 0; trial < kSeeds; ++trial) {
    const SeriesSummary summary = summarize_chain(merge(runs, trial), kM, kLength);
    // These flags widen the error on purpose, so they are counted instead.
    if (summary.flag == Flag::drifting || summary.flag == Flag::disagreeing) {
      ++false_flags;
    } else {
      length.add(summary.value, summary.error);
    }
  }
  const double scatter = length.scatter() / (runs[0].noise * std::sqrt(kM));
  fmt::print("{}: scatter {:.4f}, scatter / error {:.2f}, {} false flags\n", name, scatter,
             length.ratio(), false_flags);
  SCOPED_TRACE(name);
  EXPECT_NEAR(length.ratio(), 1, kTolerance / std::sqrt(2 * kSeeds));
  EXPECT_NEAR(length.mean(), kM * (1 - runs[0].truth.rho(kM)),
              kTolerance * length.scatter() / std::sqrt(kSeeds));
  EXPECT_LE(false_flags, kFalseFlags * kSeeds + kTolerance * std::sqrt(kFalseFlags * kSeeds));
  return scatter;
}

/// The largest scatter that `kSeeds` may show, if it is truly that of so many quiet blocks.
double at_most(double blocks) {
  return (1 + kTolerance / std::sqrt(2 * kSeeds)) / std::sqrt(blocks);
}

TEST(MergingStatistics, ANoisyRunAddsWhatItIsWorth) {
  for (const double excess : {5, 40}) {
    for (const std::size_t noisy : {8, 128}) {
      const auto name = fmt::format("{} blocks {} times noisier, 128 quiet", noisy, excess);
      EXPECT_LT(calibrated_scatter(name, {run_of(noisy, noisy, excess), run_of(128)}),
                at_most(128));
    }
  }
  EXPECT_LT(calibrated_scatter("128 blocks 40 times noisier, 32 quiet",
                               {run_of(128, 128, 40), run_of(32)}),
            at_most(32));
}

TEST(MergingStatistics, CorrelatedBlocksAreGradedByTheNoiseOfTheirMean) {
  SyntheticRun slow = run_of(128, 128, 4);
  slow.tau = 2;
  EXPECT_LT(calibrated_scatter("slow and noisy, 128 quiet", {slow, run_of(128)}), at_most(128));
}

TEST(MergingStatistics, AResumedRunHasRightErrorsAndDoesNotDrift) {
  for (const double excess : {5, 40}) {
    for (const std::size_t noisy : {8, 32, 64, 96}) {
      const auto name = fmt::format("first {} of 128 blocks {} times noisier", noisy, excess);
      EXPECT_LT(calibrated_scatter(name, {run_of(128, noisy, excess)}), at_most(128.0 - noisy));
    }
  }
}

TEST(MergingStatistics, AStartTooBriefToBeToldStillHasRightErrors) {
  // It may get its full weight, and then costs what weights by effort cost.
  EXPECT_LT(calibrated_scatter("first 2 of 128 blocks 40 times noisier", {run_of(128, 2, 40)}),
            at_most(128.0 * 128 / (126 + 2 * 40)));
}

TEST(MergingStatistics, ABriefPreciseRunOutweighsALongNoisyOne) {
  Calibration length;
  for (int trial = 0; trial < kSeeds; ++trial) {
    // Blocks as noisy as the other run's, for 32 times the effort.
    MergedLadder ladder = merge({run_of(128), run_of(128)}, trial);
    ladder.runs[0].attempts_per_round = 32;
    const SeriesSummary summary = summarize_chain(ladder, kM, kLength);
    length.add(summary.value, summary.error);
  }
  EXPECT_NEAR(length.ratio(), 1, kTolerance / std::sqrt(2 * kSeeds));
  EXPECT_LT(length.scatter() / (run_of(0).noise * std::sqrt(kM)), at_most(256));
}

TEST(MergingStatistics, EqualRunsPoolByEffortHoweverShort) {
  for (const double tau : {0.5, 4.0}) {
    std::vector<SyntheticRun> runs = {run_of(128), run_of(64), run_of(16), run_of(4), run_of(1)};
    for (SyntheticRun& run : runs) run.tau = tau;
    int graded = 0;
    for (int trial = 0; trial < kSeeds; ++trial) {
      graded += length_grading(merge(runs, trial), kM).precision.size() > 1 ? 1 : 0;
    }
    fmt::print("tau = {}: equal runs got unequal weights {} times\n", tau, graded);
    EXPECT_LE(graded, kFalseFlags * kSeeds + kTolerance * std::sqrt(kFalseFlags * kSeeds));
  }
}

TEST(MergingStatistics, AFitIsAsGoodAsThatOfThePreciseRun) {
  constexpr int kFits = 300;
  SyntheticRun precise{.m = sqrt_spaced(100, 1000, 12), .neighbour_tie = 0.7};
  precise.truth.formula = Formula::paper;
  SyntheticRun resumed = precise;
  resumed.noisy_blocks = 64;
  resumed.excess_variance = 30;
  SyntheticRun noisy = resumed;
  noisy.noisy_blocks = 128;

  Calibration alone;
  Calibration merged;
  const auto add = [](Calibration& alpha, const MergedLadder& ladder) {
    const Fit fit = fit_curve(fit_data(ladder), {Formula::paper}, free_parameters(Form::globular));
    alpha.add(fit.value(kAlpha), fit.errors[kAlpha]);
  };
  for (int trial = 0; trial < kFits; ++trial) {
    add(alone, merge({precise}, trial));
    add(merged, merge({noisy, resumed, precise}, trial));
  }
  fmt::print("alpha: scatter {:.3f} against {:.3f} alone, scatter / error {:.2f}\n",
             merged.scatter(), alone.scatter(), merged.ratio());
  EXPECT_NEAR(merged.ratio(), 1, kTolerance / std::sqrt(2 * kFits));
  EXPECT_NEAR(merged.mean(), 1, kTolerance * merged.scatter() / std::sqrt(kFits));
  EXPECT_LT(merged.scatter(), alone.scatter());
}

TEST(Merging, ATransientIsNotTakenForANoisyStart) {
  for (const double decay : {1, 4, 16}) {
    for (std::uint64_t seed = 0; seed < 20; ++seed) {
      MergedLadder ladder = merge({run_of(128)}, seed);
      for (int i = 0; Block & block : ladder.runs[0].chains[0].blocks) {
        block[kLength].sum -= 100 * run_of(0).noise * std::sqrt(kM) * std::exp(-i++ / decay);
      }
      EXPECT_EQ(summarize_chain(ladder, kM, kLength).flag, Flag::drifting) << decay;
    }
  }
}

TEST(Merging, AStuckRunGainsNoWeight) {
  MergedLadder ladder = merge({run_of(128), run_of(64)}, 1);
  for (Block& block : ladder.runs[1].chains[0].blocks) block[kLength] = {1, 800, 800 * 800};
  EXPECT_THAT(length_grading(ladder, kM).precision, ::testing::ElementsAre(1));
}

TEST(Merging, EachObservableIsWeighedByItsOwnNoise) {
  MergedLadder ladder = merge({run_of(128, 128, 40), run_of(128)}, 1);
  const MergedLadder equal = merge({run_of(128), run_of(128)}, 1);
  for (std::size_t run = 0; run < 2; ++run) {
    for (std::size_t i = 0; i < 128; ++i) {
      ladder.runs[run].chains[0].blocks[i][kRg2] = equal.runs[run].chains[0].blocks[i][kRg2];
    }
  }
  EXPECT_EQ(chain_table(ladder)[0][kRg2].value, chain_table(equal)[0][kRg2].value);
  EXPECT_EQ(chain_table(ladder)[0][kContacts].value, chain_table(ladder)[0][kLength].value);
}

TEST(Merging, OfTwoRunsWithOneSeedTheMorePreciseCounts) {
  const Result old = run_of(128, 128, 20).result();
  const Result shorter = run_of(48).result();
  for (const auto& files : {std::vector{old, shorter}, std::vector{shorter, old}}) {
    const Dataset dataset = merge_results(files);
    EXPECT_THAT(dataset.warnings, ::testing::ElementsAre(::testing::HasSubstr("share their")));
    EXPECT_EQ(chain_table(dataset)[0].rounds, 48);
  }
  const Result before_resuming = run_of(80, 80, 20).result();
  EXPECT_EQ(chain_table(merge_results({before_resuming, run_of(128, 80, 20).result()}))[0].rounds,
            128);
}

}  // namespace
}  // namespace ielp::testing
