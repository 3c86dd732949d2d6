#include "lib/analysis/scaling/scaling.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <random>
#include <sstream>

#include "io/scaling/scaling_csv.hpp"
#include "lib/analysis/scaling/projection.hpp"
#include "tests/support/refusal.hpp"

namespace ielp {
namespace {

using ::testing::DoubleEq;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// 100 rounds, of which each rank spends 80% in moves and 5% in each of the other four.
Segment timed_segment(int ranks, double seconds, std::uint64_t nodes = 1) {
  const double twentieth = seconds / 20;
  const std::uint64_t messages = ranks > 1 ? 75 : 0;
  const RankTiming rank = {.moves = 16 * twentieth,
                           .measuring = twentieth,
                           .exchange = twentieth,
                           .waiting = twentieth,
                           .output = twentieth,
                           .messages_sent = messages,
                           .bytes_sent = 100 * messages};
  return {.rounds = 100,
          .nodes = nodes,
          .seconds = seconds,
          .ranks = std::vector(ranks, rank),
          .checkpoint_seconds = 0.024};
}

Result timed_run(const std::string& name, std::vector<Segment> segments, int replicas = 1) {
  Result result;
  result.name = name;
  result.info.campaign.model.betas = {0.5};
  result.info.campaign.ladder = {.m = {10, 20, 30, 40}, .replicas = replicas};
  result.info.campaign.run.attempts_per_round = 1000;
  result.info.segments = std::move(segments);
  return result;
}

TEST(Scaling, StrongAndWeakRunsAreComparedWithTheOneOnFewestRanks) {
  const auto rows = measure_scaling(std::vector{timed_run("weak", {timed_segment(8, 12.5)}, 4),
                                                timed_run("strong", {timed_segment(4, 8)}),
                                                timed_run("first", {timed_segment(2, 10)})});
  std::ostringstream csv;
  write_scaling_csv(csv, rows);
  EXPECT_EQ(
      csv.str(),
      "series,ranks,nodes,chains,speedup,efficiency,moves,measuring,exchange,waiting,output,"
      "messages,most_messages,bytes,seconds_per_round,attempts_per_second,"
      "checkpoint_seconds,rounds,file\n"
      "baseline,2,1,4,1,1,0.8,0.05,0.05,0.05,0.05,0.75,0.75,75,0.1,40000,0.024,100,first\n"
      "strong,4,1,4,1.25,0.625,0.8,0.05,0.05,0.05,0.05,0.75,0.75,75,0.08,50000,0.024,100,"
      "strong\n"
      "weak,8,1,16,3.2,0.8,0.8,0.05,0.05,0.05,0.05,0.75,0.75,75,0.125,128000,0.024,100,weak\n");
}

TEST(Scaling, OtherWorkBelongsToNoSeries) {
  std::vector runs(4, timed_run("", {timed_segment(2, 5)}));
  runs[0] = timed_run("", {timed_segment(1, 10)});
  runs[1].info.campaign.model.betas = {0};
  runs[2].info.campaign.run.attempts_per_round = 2000;
  runs[3].info.campaign.ladder.replicas = 3;
  const auto rows = measure_scaling(runs);
  EXPECT_EQ(std::ranges::count(rows, ScalingSeries::other, &ScalingRow::series), 3);
}

TEST(Scaling, SegmentsArePooledByRanksAndNodes) {
  Segment busy = timed_segment(2, 7);
  busy.ranks[1].messages_sent = 175;
  const auto rows = measure_scaling(std::vector{timed_run(
      "", {timed_segment(2, 5), timed_segment(1, 9), busy, timed_segment(2, 9, 2), Segment{}})});
  ASSERT_EQ(rows.size(), 3);
  EXPECT_EQ(rows[1].rounds, 200);
  EXPECT_DOUBLE_EQ(rows[1].speedup, 1.5);
  EXPECT_DOUBLE_EQ(rows[1].messages, 1);
  EXPECT_DOUBLE_EQ(rows[1].most_messages, 1.25);
  EXPECT_EQ(rows[2].nodes, 2);
}

TEST(Scaling, ARunWithoutATimedRoundIsRefusedByName) {
  const std::vector runs = {timed_run("young.h5", {Segment{}})};
  EXPECT_THAT(testing::refusal([&] { measure_scaling(runs); }), HasSubstr("young.h5"));
}

TEST(Projection, StartsFromTheLightestLoadOnTheMostNodes) {
  const auto rows = measure_scaling(std::vector{
      timed_run("alone", {timed_segment(1, 9)}), timed_run("heavy", {timed_segment(2, 5, 2)}),
      timed_run("near", {timed_segment(4, 3)}), timed_run("far", {timed_segment(4, 3, 2)})});
  EXPECT_EQ(projection_source(rows)->file, "far");
}

TEST(Projection, NeedsARunInTheSeriesThatSentMessages) {
  const auto rows = measure_scaling(std::vector{timed_run("alone", {timed_segment(1, 9)}),
                                                timed_run("other", {timed_segment(8, 9)}, 2)});
  EXPECT_EQ(projection_source(rows), nullptr);
}

TEST(Projection, MatchesAWorkedExample) {
  const auto rows = measure_scaling(std::vector{timed_run("", {timed_segment(2, 10)})});
  const ScalingRow row = project(rows, rows[0], 1000);
  // 2000 chains at 6 ms each save in 12 s, which is 2% of 600 s. Neighbours go from 1 to 1.998.
  const double sampling = 0.08 + 0.005 + 2 * 0.005 * 1.998;
  EXPECT_EQ(row.series, ScalingSeries::projection);
  EXPECT_DOUBLE_EQ(row.checkpoint_seconds, 12);
  EXPECT_THAT(row.spent, ElementsAre(DoubleEq(0.08), DoubleEq(0.005), DoubleEq(0.00999),
                                     DoubleEq(0.00999), DoubleEq(0.02 * sampling)));
  EXPECT_NEAR(row.efficiency, 0.1 / (1.02 * sampling), 1e-12);
  EXPECT_DOUBLE_EQ(row.messages, 0.75 * 1.998);
}

TEST(Projection, MoreRanksAreFasterButLessEfficient) {
  std::mt19937 random(1);
  std::uniform_real_distribution seconds(0.1, 100.0);
  for (int trial = 0; trial < 100; ++trial) {
    const auto rows = measure_scaling(std::vector{timed_run(
        "", {timed_segment(1, seconds(random)), timed_segment(2 + trial % 3, seconds(random))})});
    const ScalingRow fewer = project(rows, rows[1], 10 + trial);
    const ScalingRow more = project(rows, rows[1], 20 * (10 + trial));
    EXPECT_GT(more.speedup, fewer.speedup);
    EXPECT_LT(more.efficiency, fewer.efficiency);
  }
}

}  // namespace
}  // namespace ielp
