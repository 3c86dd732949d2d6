#include <csignal>

#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

using ForgottenJob = RunFixture;

TEST_F(ForgottenJob, LeavesItsSuccessorsResultAlone) {
  const std::filesystem::path folder = scratch_.path("out");
  std::filesystem::create_directory(folder);
  output_ = folder / "result.h5";
  Process forgotten(command(kEndless + Arguments{"--checkpoint-every", "1h"}, 2));
  await_first_checkpoint();
  const pid_t writer = process_of(0);
  kill(writer, SIGSTOP);
  std::filesystem::remove_all(folder);
  std::filesystem::create_directory(folder);
  EXPECT_EQ(run({"--set", "seed=8"}).status, 0);
  const std::string successors = scratch_.read("out/result.h5");

  kill(writer, SIGTERM);
  kill(writer, SIGCONT);
  const Outcome outcome = forgotten.wait();
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(occurrences(outcome.err, "another job or program has written " + output_), 1)
      << outcome.err;
  EXPECT_TRUE(scratch_.read("out/result.h5") == successors);
  EXPECT_EQ(read_result(output_ + ".prev").info.campaign.seed, 8U);
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder), {}), 2);
}

}  // namespace
}  // namespace ielp::testing
