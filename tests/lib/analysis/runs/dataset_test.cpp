#include "lib/analysis/runs/dataset.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "lib/analysis/runs/chain_table.hpp"
#include "lib/analysis/runs/health.hpp"
#include "lib/analysis/runs/resampling.hpp"
#include "lib/base/rounding.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/model/fields.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/synthetic.hpp"

namespace ielp {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using testing::refusal;
using testing::SyntheticRun;

Result made(std::vector<int> m, std::uint64_t seed, std::size_t blocks = 128, int replicas = 1) {
  return SyntheticRun{.m = std::move(m), .seed = seed, .replicas = replicas, .blocks = blocks}
      .result();
}

Result knotted(const std::string& knot, std::uint64_t seed) {
  Result result = made({100}, seed);
  result.info.campaign.model.topology = Topology::fixed;
  result.info.campaign.model.start = builtin_ring(knot).value();
  result.info.campaign.model.knot = knot_identity(result.info.campaign.model.start);
  return result;
}

std::string merging(const Result& a, const Result& b) {
  return refusal([&] { merge_results({a, b}); });
}

TEST(Merge, WeighsRunsByTheirWorkInAnyOrder) {
  const Result a = made({100, 200}, 1, 120);
  // Six times the attempts leave a sixth of the variance.
  Result b =
      SyntheticRun{.m = {200, 300}, .seed = 2, .blocks = 40, .noise = 0.01 / std::sqrt(6)}.result();
  b.info.campaign.run.attempts_per_round = 6;
  const auto rows = chain_table(merge_results({a, b}));
  ASSERT_EQ(rows.size(), 3);
  const double in_a = chain_table(merge_results({a}))[1][kLength].value;
  const double in_b = chain_table(merge_results({b}))[0][kLength].value;
  EXPECT_NEAR(rows[1][kLength].value, (in_a + 2 * in_b) / 3, 1e-11);
  EXPECT_EQ(rows[1].runs, 2);
  EXPECT_EQ(rows[1].rounds, 160);
  EXPECT_EQ(rows[2].rounds, 40);
  const auto reversed = chain_table(merge_results({b, a}));
  EXPECT_EQ(reversed[1][kLength].value, rows[1][kLength].value);
  EXPECT_EQ(reversed[1][kLength].error, rows[1][kLength].error);
}

TEST(Merge, CountsASharedStreamOnceAndKeepsTheLongerChain) {
  const Dataset dataset = merge_results({made({100, 200}, 1, 32, 2), made({200, 300}, 1, 64)});
  EXPECT_THAT(dataset.warnings, ElementsAre(HasSubstr("1 of the 4 chains")));
  const auto rows = chain_table(dataset);
  EXPECT_EQ(rows[0].rounds, 32 + 32);
  EXPECT_EQ(rows[1].rounds, 64 + 32);
  EXPECT_EQ(rows[2].rounds, 64);

  const Result once = made({100}, 5);
  EXPECT_EQ(chain_table(merge_results({once, once}))[0][kLength].error,
            chain_table(merge_results({once}))[0][kLength].error);
  EXPECT_THAT(merge_results({once, made({100}, 6)}).warnings, IsEmpty());
}

TEST(Merge, RefusesOtherModelsAndNamesBothValues) {
  const Result plain = made({100}, 1);
  Result other = made({100}, 2);
  other.info.campaign.model.dimension = 2;
  EXPECT_THAT(merging(plain, other), HasSubstr("dimension is 3 in seed1.h5 but 2 in seed2.h5"));
  other = made({100}, 2);
  other.info.campaign.model.fugacity = 0.5;
  EXPECT_THAT(merging(plain, other), HasSubstr("fugacity is 1 in seed1.h5 but 0.5"));
}

TEST(Merge, NeverMixesTopologies) {
  EXPECT_THAT(merging(made({100}, 1), knotted("0_1", 2)), HasSubstr("topology is any"));
  EXPECT_THAT(merging(knotted("3_1", 1), knotted("4_1", 2)),
              AllOf(HasSubstr("3_1"), HasSubstr("4_1")));
  EXPECT_THAT(merging(knotted("6_1", 1), knotted("9_46", 2)), HasSubstr("fixed at 9_46"));
  EXPECT_THAT(merging(knotted("granny", 1), knotted("reef", 2)), HasSubstr("3_1#3_1*"));
  EXPECT_THAT(merging(knotted("10_25", 1), knotted("10_56", 2)),
              HasSubstr("the name 10_25|10_56 does not prove"));
  EXPECT_EQ(merging(knotted("10_25", 1), knotted("10_25", 2)), "accepted");
  EXPECT_EQ(merging(knotted("+3_1", 1), knotted("-3_1", 2)), "accepted");
  Result from_trefoil = made({100}, 2);
  from_trefoil.info.campaign.model.knot = "3_1";
  EXPECT_EQ(merging(made({100}, 1), from_trefoil), "accepted") << "a free ring forgets its start";
}

TEST(Merge, GivesAllRingsAlexanderNamesIfSomeHaveThem) {
  Result old = made({100}, 1);
  old.chains[0].blocks[0].knots = {{"6_1", 80, 1, 0, NameBasis::alexander}};
  Result recent = made({100}, 2, 64);
  recent.chains[0].blocks[0].knots = {{"9_46", 80, 1}, {"8_20", 80, 1}, {"9_1", 80, 1}};
  const auto names_of_last = [](const std::vector<Result>& results) {
    const Dataset dataset = merge_results(results);
    std::vector<std::string> names;
    for (const KnotCount& seen : dataset.ladders[0].runs.back().chains[0].blocks[0].knots) {
      names.push_back(seen.knot);
    }
    return names;
  };
  EXPECT_THAT(names_of_last({recent}), ::testing::ElementsAre("9_46", "8_20", "9_1"));
  EXPECT_THAT(names_of_last({old, recent}),
              ::testing::ElementsAre("6_1", "3_1#3_1|8_20", "unknown"));
}

TEST(Discard, MovesWholeBlocksToTheWarmUp) {
  const Result result = made({100, 200}, 1, 100);
  for (const Discard discard : {Discard{.fraction = 0.245}, Discard{.rounds = 25}}) {
    const ChainRecord chain = merge_results({result}, discard).ladders[0].runs[0].chains[1];
    EXPECT_EQ(chain.warmup.size(), 25);
    ASSERT_EQ(chain.blocks.size(), 75);
    EXPECT_EQ(chain.blocks[0], result.chains[1].blocks[25]);
  }
  EXPECT_THAT(refusal([&] { merge_results({result}, {.rounds = 100}); }),
              HasSubstr("leaves nothing of seed1.h5"));
}

TEST(Resampling, SlicesCoverEveryBlockOnce) {
  const Dataset dataset = merge_results({made({100}, 1, 97, 2), made({200}, 2, 5)});
  const MergedLadder& ladder = dataset.ladders[0];
  for (const std::size_t count : {1, 7, 64, 1000}) {
    const Resampling resampling(ladder, count);
    for (std::size_t run = 0; run < ladder.runs.size(); ++run) {
      for (std::size_t block = 0; block < ladder.runs[run].block_count(); ++block) {
        const auto holds = [&](const TimeSlice& slice) { return slice.holds(run, block); };
        EXPECT_EQ(std::ranges::count_if(resampling.slices(), holds), 1);
      }
    }
  }
}

TEST(Resampling, TheJackknifeOfAMeanIsItsError) {
  const Dataset dataset = merge_results({SyntheticRun{.m = {100}, .tau = 2}.result()});
  const MergedLadder& ladder = dataset.ladders[0];
  const SeriesSummary direct = chain_table(ladder)[0][kLength];
  std::vector<double> without;
  for (const Block& block : ladder.runs[0].chains[0].blocks) {
    without.push_back((128 * direct.value - block[kLength].mean()) / 127);
  }
  EXPECT_NEAR(Resampling(ladder).jackknife(direct.value, without).error / direct.error, 1, 1e-8);
  without[3] = kUnknown;
  EXPECT_TRUE(std::isnan(Resampling(ladder).jackknife(direct.value, without).error));
}

TEST(Health, NamesTheChainsAndTheRemedy) {
  Result result = made({100, 200, 300}, 1);
  EXPECT_THAT(health_warnings(chain_table(merge_results({result}))), IsEmpty());
  for (int i = 0; i < 128; ++i) {
    result.chains[0].blocks[i][kLength] = {1, 80, 6400};
    result.chains[0].blocks[i].moves[kSwap] = {10, 0};  // harms no estimate
    result.chains[1].blocks[i].moves[kVector] = {10, 9};
    result.chains[2].blocks[i][kRg2].sum += i;
  }
  EXPECT_THAT(health_warnings(chain_table(merge_results({result}))),
              ElementsAre(HasSubstr("M = 100: stuck at one value (length)"),
                          AllOf(HasSubstr("M = 300: still drifting (rg2)"), HasSubstr("--discard")),
                          HasSubstr("M = 200: over a fifth of the ring")));
}

TEST(Health, ARunInWarmUpHasRowsButNoNumbers) {
  const Dataset dataset = merge_results({made({100}, 1, 0)}, {.fraction = 0.5});
  const auto rows = chain_table(dataset);
  ASSERT_EQ(rows.size(), 1);
  EXPECT_TRUE(std::isnan(rows[0].rho().value));
  EXPECT_THAT(health_warnings(rows), ElementsAre(HasSubstr("nothing is measured yet")));
  EXPECT_THAT(Resampling(dataset.ladders[0]).slices(), IsEmpty());
}

TEST(Health, AFrozenShapeFlagsEveryObservableOfItsChain) {
  Result result = made({100, 200}, 1);
  const ChainRow sound = chain_table(merge_results({result}))[0];
  for (Block& block : result.chains[0].blocks) block[kRg2] = {1, 7, 49};
  const Dataset dataset = merge_results({result});
  const auto rows = chain_table(dataset);
  EXPECT_EQ(rows[0].rho().flag, Flag::stuck);
  EXPECT_EQ(rows[0][kContacts].flag, Flag::stuck);
  EXPECT_EQ(rows[0][kLength].error, 2 * sound[kLength].error);
  EXPECT_EQ(rows[1].rho().flag, Flag::ok);
  EXPECT_EQ(summarize_chain(dataset.ladders[0], 100, kLength).flag, Flag::stuck);
  EXPECT_EQ(summarize_chain(result.chains[0].blocks, kLength).flag, Flag::stuck);
  EXPECT_THAT(health_warnings(rows), ElementsAre(HasSubstr("M = 100: stuck at one value (rg2)")));
}

TEST(Health, ARingWithoutContactsIsNotFrozen) {
  Result result = made({100}, 1);
  for (Block& block : result.chains[0].blocks) block[kContacts] = {1, 0, 0};
  const ChainRow row = chain_table(merge_results({result}))[0];
  EXPECT_EQ(row[kContacts].flag, Flag::stuck);
  EXPECT_EQ(row.rho().flag, Flag::ok);
}

Result made_at(double beta, std::uint64_t seed, double fugacity = 1) {
  Result result = SyntheticRun{.beta = beta, .m = {100}, .seed = seed}.result();
  result.info.campaign.model.fugacity = fugacity;
  return result;
}

TEST(Rounding, CoversWhatScriptsMakeOfAValueAndNoStepOfAStudy) {
  double sum = -1;
  for (int i = -1000; i <= 1000; ++i, sum += 0.001) {
    const float single = static_cast<float>(i) * 0.001F;
    EXPECT_TRUE(same_but_for_rounding(i / 1000.0, sum) && same_but_for_rounding(sum, single)) << i;
    EXPECT_FALSE(same_but_for_rounding(sum, sum + 1e-6)) << i;
  }
  EXPECT_EQ(differing_field({.fugacity = 1e-20}, {.fugacity = 1e-20F}), nullptr);
  EXPECT_NE(differing_field({.fugacity = 1e-20}, {.fugacity = 2e-20}), nullptr);
  EXPECT_EQ(snapped_to(std::array{0.3, 0.1 + 0.2}, 0.1 + 0.2), 0.1 + 0.2);
  EXPECT_EQ(snapped_to(std::array{0.2, 0.1 + 0.2}, 0.3), 0.1 + 0.2);
  EXPECT_EQ(snapped_to(std::array{0.2, 0.4}, 0.3), 0.3);
}

TEST(Merge, JoinsValuesThatDifferOnlyByRoundingAndNamesThem) {
  const Dataset dataset = merge_results({made_at(0.3F, 1, 0.7F), made_at(0.1 + 0.2, 2, 0.7),
                                         made_at(0.3, 3, 0.7), made_at(0.31, 4, 0.7)});
  ASSERT_EQ(dataset.ladders.size(), 2);
  EXPECT_EQ(dataset.ladders[0].beta, 0.3);
  EXPECT_EQ(dataset.ensemble.fugacity, 0.7);
  EXPECT_EQ(chain_table(dataset)[0].runs, 3);
  EXPECT_THAT(dataset.warnings,
              ElementsAre(HasSubstr("K = 0.699999988079071 and 0.7"),
                          HasSubstr("0.3 and 0.30000000000000004 and 0.30000001192092896")));
  EXPECT_THAT(merging(made_at(0.3, 1, 1e-9), made_at(0.3, 2, 2e-9)), HasSubstr("fugacity"));
}

TEST(Merge, KeepsTheLaddersOfOneRunApart) {
  Result result = made_at(0.3, 1);
  result.chains.push_back(made_at(0.1 + 0.2, 1).chains[0]);
  const Dataset dataset = merge_results({result});
  EXPECT_EQ(dataset.ladders.size(), 2);
  EXPECT_THAT(dataset.warnings,
              ElementsAre(AllOf(HasSubstr("0.3 and 0.30000000000000004"), HasSubstr("apart"))));
}

}  // namespace
}  // namespace ielp
