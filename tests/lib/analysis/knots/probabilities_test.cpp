#include "lib/analysis/knots/probabilities.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <random>

#include "lib/analysis/knots/decay.hpp"

namespace ielp {
namespace {

using ::testing::ElementsAre;

constexpr double kDecayLength = 400;
constexpr double kAmplitude = 1.2;

double unknot_probability(int length) {
  return std::min(1.0, kAmplitude * std::exp(-length / kDecayLength));
}

/// Chains with N = M - 10, M - 8 or M - 6, and three trefoils to each 4_1. A ring is drawn afresh
/// only in every `memory`-th block, so that blocks are correlated.
MergedLadder invented_ladder(std::uint64_t seed, int memory, std::vector<int> ladder_m) {
  constexpr int kBlocks = 128;
  constexpr int kRingsPerBlock = 6;
  std::mt19937_64 random(seed);
  std::uniform_real_distribution<double> uniform;
  MergedLadder ladder;
  ladder.m = std::move(ladder_m);
  ladder.runs.emplace_back();
  for (const int m : ladder.m) {
    ChainRecord& chain = ladder.runs[0].chains.emplace_back();
    chain.id.m = m;
    Block block;
    block.rounds = kRingsPerBlock;
    for (int index = 0; index < kBlocks; ++index) {
      if (index % memory == 0) block.knots.clear();
      while (block.knots.size() < kRingsPerBlock) {
        const int length = m - 10 + 2 * static_cast<int>(random() % 3);
        const char* const knotted = uniform(random) < 0.75 ? "3_1" : "4_1";
        const bool is_unknot = uniform(random) < unknot_probability(length);
        block.knots.push_back({is_unknot ? "0_1" : knotted, length, 1, is_unknot ? 50U : 70U});
      }
      chain.blocks.push_back(block);
    }
  }
  return ladder;
}

/// The mean and the root mean square of (estimate - truth) / error over independent runs.
struct Pulls {
  Moments moments;

  void add(const Estimate& estimate, double truth) {
    moments.add((estimate.value - truth) / estimate.error);
  }
  bool are_standard_normal() const {
    const auto runs = static_cast<double>(moments.count);
    return std::abs(moments.mean()) < 4.5 / std::sqrt(runs) &&
           std::abs(std::sqrt(moments.square_sum / runs) - 1) < 4.5 / std::sqrt(2 * runs);
  }
};

TEST(KnotProbabilities, IgnoreTheTimeBeforeKnotsWereNamed) {
  for (const int named : {4, 40}) {
    MergedLadder late = invented_ladder(1, 2, {600});
    MergedLadder alone = late;
    alone.runs[0].chains[0].blocks.resize(named);
    std::vector<Block>& blocks = late.runs[0].chains[0].blocks;
    for (std::size_t i = named; i < blocks.size(); ++i) blocks[i].knots.clear();
    std::rotate(blocks.begin(), blocks.begin() + named, blocks.end());

    const Estimate expected = knot_probabilities(alone).at(0).find("0_1")->probability;
    const Estimate found = knot_probabilities(late).at(0).find("0_1")->probability;
    EXPECT_EQ(found.value, expected.value);
    EXPECT_THAT(found.error, ::testing::NanSensitiveDoubleEq(expected.error));
    EXPECT_EQ(found.flag, expected.flag);
  }
}

TEST(KnotProbabilities, CountEveryNamedRing) {
  const std::vector<ChainKnots> chains = knot_probabilities(invented_ladder(1, 1, {40, 600}));
  ASSERT_EQ(chains.size(), 2U);
  EXPECT_EQ(chains[0].knots.size(), 1U);
  EXPECT_EQ(chains[0].find("0_1")->probability.value, 1);
  EXPECT_EQ(chains[0].find("3_1"), nullptr);

  const ChainKnots& chain = chains[1];
  EXPECT_EQ(chain.samples, 768U);
  EXPECT_NEAR(chain.length, 592, 4.5 * std::sqrt(8.0 / 3 / 768));
  double sum = 0;
  for (const KnotShare& share : chain.knots) sum += share.probability.value;
  EXPECT_DOUBLE_EQ(sum, 1);
  EXPECT_DOUBLE_EQ(chain.find("0_1")->contacts.value, 50);
  EXPECT_DOUBLE_EQ(chain.find("4_1")->contacts.value, 70);
  EXPECT_THAT(commonest_knots(chains, 2), ElementsAre("0_1", "3_1"));
}

TEST(KnotProbabilities, AreAbsentWhereNothingWasNamed) {
  MergedLadder ladder = invented_ladder(1, 1, {600});
  for (Block& block : ladder.runs[0].chains[0].blocks) block.knots.clear();
  EXPECT_TRUE(knot_probabilities(ladder).empty());
  EXPECT_FALSE(unknot_decay(ladder));
}

TEST(UnknotDecay, IsAbsentWithoutKnotsOrWithoutUnknots) {
  EXPECT_FALSE(unknot_decay(invented_ladder(1, 1, {40, 50, 60})));
  EXPECT_FALSE(unknot_decay(invented_ladder(1, 1, {20000, 30000})));
}

TEST(UnknotDecay, IgnoresShortRingsAndCopesWithChainsThatHaveNoUnknot) {
  const UnknotDecay decay =
      unknot_decay(invented_ladder(1, 1, {40, 1500, 1800, 2100, 4200})).value_or(UnknotDecay{});
  EXPECT_EQ(decay.shortest, 1490);
  EXPECT_EQ(decay.longest, 4194);
  EXPECT_NEAR(decay.length.value, kDecayLength, 4.5 * decay.length.error);
}

TEST(KnotEstimateStatistics, ErrorsMatchTheScatterOfCorrelatedRuns) {
  const double trefoils =
      0.75 *
      (1 - (unknot_probability(590) + unknot_probability(592) + unknot_probability(594)) / 3);
  for (const int memory : {1, 4}) {
    Pulls probability;
    Pulls decay_length;
    Pulls planted;
    for (std::uint64_t seed = 0; seed < 100; ++seed) {
      const MergedLadder ladder = invented_ladder(seed, memory, {400, 500, 600, 800, 1000});
      probability.add(knot_probabilities(ladder)[2].find("3_1")->probability, trefoils);
      const UnknotDecay decay = unknot_decay(ladder).value_or(UnknotDecay{});
      decay_length.add(decay.length, kDecayLength);
      planted.add(decay.length, 1.15 * kDecayLength);
      EXPECT_NEAR(decay(500), unknot_probability(500), 4.5 * std::sqrt(0.25 * memory / 768));
    }
    EXPECT_TRUE(probability.are_standard_normal()) << memory;
    EXPECT_TRUE(decay_length.are_standard_normal()) << memory;
    EXPECT_FALSE(planted.are_standard_normal()) << memory;
  }
}

}  // namespace
}  // namespace ielp
