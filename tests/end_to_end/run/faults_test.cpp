#include <fcntl.h>
#include <sys/file.h>
#include <sys/resource.h>

#include <csignal>
#include <random>

#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

using Faults = RunFixture;
using ::testing::Not;

const Arguments kAlwaysSaving = kEndless + Arguments{"--checkpoint-every", "1ms"};

TEST_F(Faults, SigkillAtAnyInstantLeavesWholeFilesAndBlocksNoSuccessor) {
  std::mt19937 random(1);
  std::uint64_t before = 0;
  for (int victim = 0; victim < 10; ++victim) {
    const int ranks = victim % 5 == 4 ? 2 : 0;
    Process job(command(kAlwaysSaving, ranks));
    await_rounds_beyond(before);
    before = rounds_done();
    std::this_thread::sleep_for(std::chrono::microseconds(random() % 60'000));
    kill(process_of(victim == 4 ? 1 : 0), SIGKILL);
    EXPECT_NE(job.wait().status, 0);
    EXPECT_GE(result().info.progress.rounds, before);
    before = rounds_done();
    EXPECT_LE(read_result(output_ + ".prev").info.progress.rounds, before);
  }
  finish_and_compare();
}

TEST_F(Faults, ADamagedFileIsNamedAndTheRunRecovers) {
  ASSERT_EQ(run().status, 0);
  ASSERT_EQ(run({"--set", "run.rounds=50", "--checkpoint-every", "1h"}).status, 0);
  std::string bytes = scratch_.read("result.h5");
  scratch_.write("result.h5", bytes.replace(bytes.size() / 2, 4096, 4096, 'x'));

  const Outcome reading = run_ielp({"table", output_});
  EXPECT_EQ(reading.status, 2);
  EXPECT_THAT(reading.err, HasSubstr("result.h5.prev"));
  const Outcome outcome = run({"--set", "run.rounds=50"}, 2);
  EXPECT_THAT(outcome.err, HasSubstr("result.h5 is damaged"));
  EXPECT_THAT(outcome.err, HasSubstr("at round 49"));
  EXPECT_TRUE(scratch_.read("result.h5.damaged") == bytes);
  expect_equal_to_serial_run();
}

TEST_F(Faults, AFailedWriteNamesItsCauseAndKeepsTheLastGoodFile) {
  for (const int ranks : {0, 3}) {
    std::filesystem::remove(output_ + ".prev");
    std::filesystem::remove(output_);
    Process job(command(kEndless + Arguments{"--checkpoint-every", "1h"}, ranks));
    await_first_checkpoint();
    const rlimit full_disk = {50'000, 50'000};
    ASSERT_EQ(prlimit(process_of(0), RLIMIT_FSIZE, &full_disk, nullptr), 0);
    std::this_thread::sleep_for(std::chrono::milliseconds(50));
    kill(process_of(0), SIGTERM);
    const Outcome outcome = job.wait();
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(occurrences(outcome.err, "cannot write " + output_ + ": File too large"), 1)
        << outcome.err;
    finish_and_compare();
  }
}

TEST_F(Faults, ReadersWorkInMidRunAndASecondJobIsTurnedAway) {
  Process job(command(kEndless + Arguments{"--checkpoint-every", "0.05s"}));
  await_rounds_beyond(100);
  for (int reader = 0; reader < 3; ++reader) {
    const Outcome status = run_ielp({"status", "--json", output_});
    EXPECT_THAT(status.out, HasSubstr("\"finished\": false,\n  \"running\": true"));
    EXPECT_EQ(run_ielp({"table", output_}).status, 0);
    EXPECT_EQ(run_ielp({"rings", output_, "-o", scratch_.path("rings.txt")}).status, 0);
  }
  const Outcome rival = run({"--overwrite"});
  EXPECT_EQ(rival.status, 2);
  EXPECT_THAT(rival.err, HasSubstr("another job"));
  kill(job.id(), SIGTERM);
  EXPECT_EQ(job.wait().status, 0);
  EXPECT_GT(result().info.progress.rounds, 100U);
}

TEST_F(Faults, NothingWaitsForFileLocks) {
  ASSERT_EQ(run().status, 0);
  const int descriptor = open(output_.c_str(), O_RDWR | O_CLOEXEC);
  ASSERT_EQ(flock(descriptor, LOCK_EX), 0);
  EXPECT_EQ(run_ielp({"status", output_}).status, 0);
  finish_and_compare();
  close(descriptor);
}

TEST_F(Faults, AChangedCampaignIsRefusedWithBothValues) {
  ASSERT_EQ(run().status, 0);
  const std::string before = scratch_.read("result.h5");
  const Outcome outcome = run({"--set", "model.beta=0,0.5", "--set", "seed=8"}, 2);
  EXPECT_EQ(outcome.status, 2);
  EXPECT_EQ(
      occurrences(outcome.err,
                  "seed is 7 there and 8 here; model.beta is [0, 0.4] there and [0, 0.5] here"),
      1);
  EXPECT_TRUE(scratch_.read("result.h5") == before);
}

TEST_F(Faults, BadInputStopsEveryRankWithOneMessageAndNoFile) {
  const std::pair<Arguments, const char*> cases[] = {
      {{"--set", "run.round=5"}, "Did you mean run.rounds"},
      {{"--time-limit", "30"}, "with its unit"},
      {{"--frobnicate"}, "--frobnicate"},
      {{"--set", "ladder.m=8", "--set", "ladder.replicas=1"}, "3 ranks are more than the 2 chains"},
      {{"--set", "ladder.m=1e6", "--set", "ladder.replicas=30000", "--set", "store.rings=1e5",
        "--set", "run.rounds=1e5"},
       "of memory"}};
  for (const auto& [options, cause] : cases) {
    const Outcome outcome = run(options, 3);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(occurrences(outcome.err, "ielp: "), 1) << outcome.err;
    EXPECT_THAT(outcome.err, HasSubstr(cause));
    EXPECT_FALSE(std::filesystem::exists(output_) || std::filesystem::exists(output_ + ".lock"));
  }
}

TEST_F(Faults, AnOutputThatIsNoResultIsLeftAlone) {
  const std::string notes = scratch_.write("notes.txt", "precious");
  for (const std::string& path :
       {scratch_.path("no/folder.h5"), scratch_.path(), campaign_, notes}) {
    output_ = path;
    const Outcome outcome = run();
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr(path));
    EXPECT_THAT(outcome.err, Not(HasSubstr("starting")));
  }
  EXPECT_EQ(scratch_.read("notes.txt"), "precious");
}

TEST_F(Faults, SrunWithoutPmixIsExplained) {
  const Outcome outcome = run({}, 0, "export SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=0");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("srun --mpi=pmix"));
  EXPECT_EQ(run({}, 0, "export SLURM_STEP_NUM_TASKS=4 SLURM_PROCID=1").err, "");
}

}  // namespace
}  // namespace ielp::testing
