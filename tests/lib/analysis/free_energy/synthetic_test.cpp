#include <gmock/gmock.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "lib/analysis/free_energy/free_energy.hpp"
#include "lib/analysis/free_energy/wham.hpp"
#include "lib/sampling/ladder/spacing.hpp"
#include "tests/lib/analysis/free_energy/runs.hpp"

// Ladders drawn straight from a known Z_N: quick, and of any size.
namespace ielp::testing {
namespace {

using ::testing::HasSubstr;

double true_ln_z(int n) { return n * std::log(6.68) - std::pow(n, 2.0 / 3) - 2 * std::log(n); }

double ln_weight(int m, int n) { return std::lgamma(m) - std::lgamma(n) - std::lgamma(m - n + 1); }

/// The cumulative weights of N = 4, 6, ...
std::vector<double> cumulative_weights(int m) {
  std::vector<double> weights;
  for (int n = 4; n <= m; n += 2) weights.push_back(true_ln_z(n) + ln_weight(m, n));
  const double peak = std::ranges::max(weights);
  for (double& weight : weights) weight = std::exp(weight - peak);
  std::partial_sum(weights.begin(), weights.end(), weights.begin());
  return weights;
}

struct Synthetic {
  std::vector<int> m;
  std::uint64_t seed = 1;
  double memory = 0;     ///< the chance that a draw repeats the one before
  bool coupled = false;  ///< all chains use the same random numbers, as no swap could make them

  MergedLadder draw() const {
    constexpr int kDraws = 16;
    constexpr int kSamplesPerDraw = 100;  // within a block, samples are far from independent
    MergedLadder ladder{.ensemble = {}, .beta = 0, .m = m, .runs = {{}}};
    for (const int rung : m) {
      std::seed_seq key = {seed, static_cast<std::uint64_t>(coupled ? 0 : rung)};
      std::mt19937_64 random(key);
      std::uniform_real_distribution<double> unit;
      const std::vector<double> weights = cumulative_weights(rung);
      ChainRecord& chain = ladder.runs[0].chains.emplace_back();
      chain.id.m = rung;
      chain.blocks.resize(128);
      double quantile = unit(random);
      for (Block& block : chain.blocks) {
        for (block.rounds = 0; block.rounds < kDraws; ++block.rounds) {
          if (unit(random) >= memory) quantile = unit(random);
          const auto bin = std::ranges::lower_bound(weights, quantile * weights.back());
          const int n = 4 + 2 * static_cast<int>(bin - weights.begin());
          block.histogram.add(n, kSamplesPerDraw);
          block[kLength].add(n);
        }
      }
    }
    return ladder;
  }
};

double pull_at(const Piece& piece, int length) {
  const auto row = std::ranges::lower_bound(piece.rows, length, {}, &LengthRow::length);
  return pull(row->ln_z, true_ln_z(row->length) - true_ln_z(piece.reference));
}

TEST(Wham, SolvesTheFullEquationsAlthoughItIsBanded) {
  for (std::uint64_t seed = 1; seed <= 5; ++seed) {
    const MergedLadder ladder = Synthetic{sqrt_spaced(6 * seed, 400, 30 + 7 * seed), seed}.draw();
    const std::vector<SlicedChain> chains = slice_chains(ladder, Resampling(ladder));
    const Wham wham(chains, 1);
    const WeightedHistogram& pooled = wham.pooled();
    std::vector<double> expected(pooled.counts.size());
    for (const SlicedChain& chain : chains) {
      std::vector<long double> weights;
      for (int n = pooled.first_length; n <= std::min(chain.m, last_length(pooled)); n += 2) {
        weights.push_back(std::exp(0.0L + wham.ln_z()[wham.bin_of(n)] + ln_weight(chain.m, n)));
      }
      const long double sum = std::reduce(weights.begin(), weights.end());
      for (std::size_t bin = 0; bin < weights.size(); ++bin) {
        expected[bin] += sample_count(chain.histogram) * weights[bin] / sum;
      }
    }
    for (std::size_t bin = 0; bin < expected.size(); ++bin) {
      EXPECT_NEAR(expected[bin], pooled.counts[bin], 1e-4 * pooled.counts[bin]);
    }
  }
}

TEST(Wham, DeviationIsWhatLeavingASliceOutDoes) {
  const MergedLadder ladder = Synthetic{sqrt_spaced(50, 200, 16)}.draw();
  const std::vector<SlicedChain> chains = slice_chains(ladder, Resampling(ladder));
  const Wham all(chains, 1);
  const auto rise = [](const Wham& wham, const std::vector<double>& by_length) {
    return by_length[wham.bin_of(160)] - by_length[wham.bin_of(44)];
  };
  std::vector<double> changes;
  std::vector<double> misses;
  for (std::size_t slice = 0; slice < 16; ++slice) {
    std::vector<SlicedChain> rest = chains;
    for (SlicedChain& chain : rest) {
      chain.histogram = {};
      chain.blocks[slice].clear();
      for (std::size_t i = 0; i < chain.blocks.size(); ++i) {
        chain.histogram.merge(chain.histogram_of(i));
      }
    }
    const Wham without(rest, 1);
    changes.push_back((rise(all, all.ln_z()) - rise(without, without.ln_z())) * 127 / 128);
    misses.push_back(changes.back() - rise(all, all.deviation(slice)));
  }
  EXPECT_LT(rms(misses), 0.02 * rms(changes));
}

TEST(WhamHessian, GivesTheSameSolutionForAnyGrouping) {
  constexpr std::size_t kChains = 300;
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> unit;
  std::vector<Prediction> chains;
  std::vector<double> inverse_counts(kChains / 2 + 70);
  std::vector<double> right_side;
  for (std::size_t k = 0; k < kChains; ++k) {
    Prediction& chain = chains.emplace_back(Prediction{k / 2 + random() % 10, {}});
    for (int i = -30; i < 30; ++i) chain.counts.push_back(unit(random) * std::exp(-i * i / 50.0));
    chain.add_to(inverse_counts, 1);
    right_side.push_back(unit(random) - 0.5);
  }
  for (double& count : inverse_counts) count = count > 0 ? 1 / count : 0;
  const auto solution = [&](std::size_t group_size) {
    std::vector<std::size_t> group_of(kChains);
    for (std::size_t k = 0; k < kChains; ++k) group_of[k] = k / group_size;
    return WhamHessian(chains, group_of, inverse_counts, 5).solve(right_side);
  };
  const std::vector<double> direct = solution(1);
  for (const std::size_t size : {2, 7, 40, 300}) {
    EXPECT_THAT(solution(size),
                ::testing::Pointwise(::testing::DoubleNear(1e-7 * rms(direct)), direct));
  }
}

TEST(FreeEnergy, JoinsChainsAtConsecutiveM) {
  std::vector<int> m(400);
  std::iota(m.begin(), m.end(), 6);
  const FreeEnergy result = free_energy(Synthetic{m}.draw(), 20);
  ASSERT_EQ(result.pieces.size(), 1);
  for (const int n : {10, 100, 340}) EXPECT_LT(std::abs(pull_at(result.pieces[0], n)), kTolerance);
}

TEST(FreeEnergy, JoinsHundredsOfChains) {
  const FreeEnergy result = free_energy(Synthetic{sqrt_spaced(100, 6000, 400)}.draw());
  ASSERT_EQ(result.pieces.size(), 1);
  EXPECT_FALSE(result.pieces[0].absolute);
  EXPECT_FALSE(gap_warning(result));
  for (const int n : {200, 1000, 5000})
    EXPECT_LT(std::abs(pull_at(result.pieces[0], n)), kTolerance);
}

TEST(FreeEnergy, NamesGapsAndStartsAnewAfterEach) {
  const FreeEnergy result = free_energy(Synthetic{{6, 9, 13, 200, 210, 30000}}.draw());
  ASSERT_EQ(result.pieces.size(), 3);
  EXPECT_THAT(gap_warning(result).value(), HasSubstr("M = 13 and 200; M = 210 and 30000"));
  for (const Piece& piece : result.pieces) {
    EXPECT_EQ(piece.absolute, piece.m_min == 6);
    const auto anchor = std::ranges::find(piece.rows, piece.reference, &LengthRow::length);
    EXPECT_EQ(anchor->ln_z.value, piece.absolute ? std::log(3) : 0);
    EXPECT_TRUE(std::isnan(piece.rows.front().ln_ratio.value));
  }
  EXPECT_LT(std::abs(pull_at(result.pieces[2], result.pieces[2].reference + 60)), kTolerance);
}

TEST(FreeEnergy, OneLongVisitDoesNotCloseAGap) {
  MergedLadder ladder = Synthetic{{200, 260}}.draw();
  ladder.runs[0].chains[0].blocks[7].histogram.add(220, 2000);
  const FreeEnergy result = free_energy(ladder);
  ASSERT_EQ(result.gaps.size(), 1);
  EXPECT_GT(result.gaps[0].overlap, 0.005);
  EXPECT_LT(result.pieces.at(0).rows.back().length, result.pieces.at(1).rows.front().length);
}

TEST(FreeEnergy, OneVisitToTheSquareDoesNotMakeItAbsolute) {
  MergedLadder ladder = Synthetic{{30}}.draw();
  ladder.runs[0].chains[0].blocks[7].histogram.add(4, 2000);
  EXPECT_FALSE(free_energy(ladder).pieces.at(0).absolute);
}

TEST(FreeEnergy, FlagsWhatLiesBeyondADriftingChain) {
  MergedLadder ladder = Synthetic{sqrt_spaced(100, 400, 24)}.draw();
  for (int block = 0; block < 32; ++block) {
    Moments& length = ladder.runs[0].chains[12].blocks[block][kLength];
    length.sum -= 5.0 * length.count;
  }
  const Piece piece = free_energy(ladder).pieces.at(0);
  for (const LengthRow& row : piece.rows) {
    if (row.length > 150 && row.length < 240) continue;
    EXPECT_EQ(row.ln_z.flag == Flag::drifting, row.length > 200) << row.length;
  }
}

TEST(FreeEnergy, GivesNoRowsDuringWarmUpAndNoErrorsFromOneBlock) {
  MergedLadder ladder = Synthetic{{20, 24}}.draw();
  for (ChainRecord& chain : ladder.runs[0].chains) chain.blocks.resize(1);
  const Piece piece = free_energy(ladder).pieces.at(0);
  for (const LengthRow& row : piece.rows) {
    EXPECT_EQ(std::isnan(row.ln_z.error), row.length != piece.reference);
  }
  for (ChainRecord& chain : ladder.runs[0].chains) chain.blocks.clear();
  EXPECT_TRUE(free_energy(ladder).pieces.empty());
}

// 200 seeds measure the ratio of scatter to error to 5%.
TEST(FreeEnergyStatistics, ErrorsMatchTheScatterUnderAnyCorrelation) {
  for (Synthetic model : {Synthetic{}, {.m = {}, .memory = 0.92, .coupled = true}}) {
    model.m = sqrt_spaced(40, 120, 12);
    std::vector<double> pulls;
    for (model.seed = 1; model.seed <= 200; ++model.seed) {
      pulls.push_back(pull_at(free_energy(model.draw(), 34).pieces.at(0), 96));
    }
    EXPECT_NEAR(rms(pulls), 1, 0.2);
    RecordProperty(model.coupled ? "coupled" : "independent", std::to_string(rms(pulls)));
  }
}

}  // namespace
}  // namespace ielp::testing
