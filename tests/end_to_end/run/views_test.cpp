#include <nlohmann/json.hpp>

#include "lib/record/series.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

using Views = RunFixture;

nlohmann::json status_of(const std::string& path) {
  return nlohmann::json::parse(run_ielp({"status", "--json", path}).out);
}

TEST_F(Views, StatusFindsTheWeakestLinkAndCountsRoundTrips) {
  ASSERT_EQ(run({"--set", "ladder.m=10,11,12,26,27", "--set", "run.rounds=1000",
                 "--checkpoint-every", "1h"})
                .status,
            0);
  const nlohmann::json status = status_of(output_);
  EXPECT_EQ(status["finished"], true);
  EXPECT_EQ(status["running"], false);
  EXPECT_EQ(status["rounds_done"], 1009);
  EXPECT_EQ(run_ielp({"status", output_, "--field", "rounds_done"}).out, "1009\n");
  EXPECT_EQ(run_ielp({"status", output_, "--field", "version"}).out,
            status["version"].get<std::string>() + "\n");
  EXPECT_THAT(run_ielp({"status", output_, "--field", "done"}).err, HasSubstr("no 'done'"));
  EXPECT_EQ(status["ladders"][0]["weakest_link"]["M"], nlohmann::json({12, 26}));
  const Result stored = result();
  EXPECT_EQ(status["ladders"][0]["round_trips"], merged(stored.chains[0].blocks).round_trips +
                                                     merged(stored.chains[10].blocks).round_trips);
  EXPECT_THAT(run_ielp({"status", output_}).out, HasSubstr("weakest swap link   M = 12 and 26"));

  const nlohmann::json at_start = status_of(output_ + ".prev");
  EXPECT_EQ(at_start["finished"], false);
  EXPECT_EQ(at_start["rounds_done"], 0);
  EXPECT_TRUE(at_start["seconds_left"].is_null());
}

TEST_F(Views, StatusNamesAChainThatDriftsAndTheTimeLeft) {
  Result planted =
      simulate(campaign_with({"ladder.replicas=1", "run.rounds=1024", "store.blocks=128"}));
  std::vector<Block>& blocks = planted.chains[2].blocks;
  for (std::size_t early = 0; early < blocks.size() / 5; ++early) {
    blocks[early][kLength].sum *= 0.7;
    blocks[early][kLength].square_sum *= 0.49;
    blocks[early].histogram = {};
  }
  planted.info.campaign.run.rounds += 500;
  planted.info.segments = {{0, 1033, 1, 2066, {{}}}};
  write_result(output_, planted);
  const nlohmann::json status = status_of(output_);
  EXPECT_EQ(status["ladders"][0]["drifting"], nlohmann::json::array({17}));
  EXPECT_EQ(status["ladders"][1]["drifting"], nlohmann::json::array());
  EXPECT_EQ(status["seconds_left"], 1000);
}

TEST_F(Views, PlanDescribesTheRunWithoutStartingIt) {
  const Outcome plan = run_ielp({"plan", campaign_});
  EXPECT_EQ(plan.status, 0);
  for (const char* part : {"20 chains", "10 13 17 22 28", "memory", "file size", "core-hours",
                           "\n    10             2"}) {
    EXPECT_THAT(plan.out, HasSubstr(part));
  }
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(scratch_.path()), {}), 1);
  EXPECT_EQ(run_ielp({"plan", campaign_, "--betas"}).out, "0\n0.4\n");
  EXPECT_EQ(campaign_with({}, run_ielp({"plan", campaign_, "--resolved"}).out), campaign_with());
}

TEST_F(Views, ABarIsForTerminalsAndLogsStayPlain) {
  EXPECT_THAT(run({"--progress", "bar"}).err, ::testing::ContainsRegex("\r.*\\[[#.]+\\] .* left"));
  EXPECT_EQ(run({"--overwrite"}).err.find_first_of("\r\033"), std::string::npos);
}

}  // namespace
}  // namespace ielp::testing
