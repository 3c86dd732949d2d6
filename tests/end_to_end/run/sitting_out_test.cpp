#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

using SittingOut = RunFixture;

TEST_F(SittingOut, IsToldOnceByTheRunAndNotAfterTheDefaultWarmUp) {
  const std::string loop = std::string(100, '0') + "2" + std::string(100, '1') + "3";
  scratch_.write("campaign.toml", "seed = 1\nmodel = {beta = 0.5, start_steps = \"" + loop +
                                      "\"}\nladder.m = [1000, 1010]\nrun.rounds = 20\n");
  constexpr const char* kWarning = "outside the window of the vector moves";
  EXPECT_EQ(occurrences(run({"--set", "run.warmup_rounds=0"}).err, kWarning), 1);
  const Outcome warmed_up = run({"--overwrite"});
  EXPECT_EQ(warmed_up.status, 0);
  EXPECT_EQ(occurrences(warmed_up.err, kWarning), 0);
}

}  // namespace
}  // namespace ielp::testing
