#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

using ::testing::Not;
using Gaps = RunFixture;

TEST_F(Gaps, AreToldAtTheStartAndThenOnlyWhereOverlapIsNeeded) {
  scratch_.write("campaign.toml",
                 "seed = 1\nmodel.beta = 0\nladder.m = [8, 10, 12, 200, 202, 204]\n"
                 "run = {rounds = 400, attempts_per_round = 2000}\n");
  EXPECT_EQ(occurrences(run().err, "M = 12 and 200 are too far apart to swap"), 1);
  const Outcome extended = run({"--set", "run.rounds=512"});
  const Outcome table = run_ielp({"table", output_});
  const Outcome status = run_ielp({"status", output_});
  const Outcome free_energy = run_ielp({"free-energy", output_});
  for (const Outcome& outcome : {extended, table, status, free_energy}) {
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_THAT(outcome.err, Not(HasSubstr("swap")));
  }
  EXPECT_THAT(status.out, HasSubstr("weakest swap link   M = 12 and 200, 0.0% accepted"));
  EXPECT_EQ(occurrences(status.out, "swap"), 1);
  EXPECT_THAT(free_energy.err, HasSubstr("gap in their overlap between M = 12 and 200"));
}

}  // namespace
}  // namespace ielp::testing
