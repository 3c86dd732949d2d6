#include <csignal>

#include "lib/record/series.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

using Stop = RunFixture;

TEST_F(Stop, ChainedSegmentsOnChangingRanksEachSaveAndEndLikeOneRun) {
  std::uint64_t before = 0;
  for (const int ranks : {0, 3, 2, 0}) {
    // Over before the work begins, on any machine.
    const Outcome outcome = run(kEndless + Arguments{"--time-limit", "0.000001s"}, ranks);
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(occurrences(outcome.err, "stopped at the time limit"), 1);
    EXPECT_GT(rounds_done(), before);
    before = rounds_done();
  }
  EXPECT_EQ(result().info.segments.size(), 4U);
  finish_and_compare(4);
}

TEST_F(Stop, ASignalToAnyOneRankStopsAll) {
  std::uint64_t before = 0;
  for (const auto& [signal, rank] : {std::pair{SIGTERM, 2}, {SIGINT, 0}, {SIGUSR1, 1}}) {
    Process job(command(kEndless + Arguments{"--checkpoint-every", "0.05s"}, 3));
    await_rounds_beyond(before);
    kill(process_of(rank), signal);
    const Outcome outcome = job.wait();
    ASSERT_EQ(outcome.status, 0) << outcome.err;
    EXPECT_EQ(occurrences(outcome.err, "stopped on SIG"), 1);
    before = rounds_done();
  }
  finish_and_compare();
}

TEST_F(Stop, ARankThatLagsBehindStopsWithTheOthers) {
  // Ladders of one chain, so that no swap keeps the ranks in step.
  const Arguments apart = {"--set", "ladder.m=20", "--set", "ladder.beta_swaps=false"};
  Process job(command(apart + kEndless + Arguments{"--checkpoint-every", "1h"}, 2,
                      std::string("export ") + kSpinning));
  await_first_checkpoint();
  kill(process_of(1), SIGSTOP);
  kill(process_of(0), SIGUSR1);
  // Rank 0 goes ahead as far as it may, and then spins in MPI.
  await_work_of(process_of(0), 0.2);
  kill(process_of(1), SIGCONT);
  ASSERT_EQ(job.wait().status, 0);
  ASSERT_EQ(run(apart + Arguments{"--set", "run.rounds=" + std::to_string(rounds_done())}).status,
            0);
  expect_equal_to_serial_run();
}

TEST_F(Stop, RehearsingTheLastCheckpointChangesNoDigit) {
  ASSERT_EQ(run({"--set", "run.rounds=10"}).status, 0);
  // A job that resumes with an end in sight rehearses at once.
  ASSERT_EQ(run({"--time-limit", "100h"}, 2).status, 0);
  expect_equal_to_serial_run();
}

TEST_F(Stop, ARoundThatWouldTakeYearsDoesNotDelayIt) {
  const Arguments options = {"--set", "run.attempts_per_round=1e15", "--time-limit", "0.01s"};
  ASSERT_EQ(run(options, 2).status, 0);
  const Progress first = result().info.progress;
  ASSERT_EQ(run(options).status, 0);
  EXPECT_EQ(first.rounds, 0U);
  EXPECT_NE(first, Progress{});
  EXPECT_NE(result().info.progress, first);
}

TEST_F(Stop, SlurmsEndTimeComesFromTheEnvironmentOrFromSqueue) {
  scratch_.write("squeue", "#!/bin/sh\necho '41 UNLIMITED'; echo '4 0:01'; echo '5 2-00:00:00'\n");
  for (const char* script :
       {"export SLURM_JOB_END_TIME=1",
        "chmod +x squeue; unset SLURM_JOB_END_TIME; export SLURM_JOB_ID=4 PATH=$PWD"}) {
    const Outcome outcome = run(kEndless, 0, script);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_THAT(outcome.err, HasSubstr("stopped before the end of the Slurm job"));
  }
}

TEST_F(Stop, MoreRoundsExtendARunAndFewerLoseNothing) {
  ASSERT_EQ(run().status, 0);
  const std::string finished = scratch_.read("result.h5");
  for (const char* rounds : {"run.rounds=40", "run.rounds=5"}) {
    const Outcome outcome = run({"--set", rounds}, 2);
    EXPECT_EQ(outcome.status, 0);
    EXPECT_EQ(occurrences(outcome.err, "already finished"), 1);
    EXPECT_TRUE(scratch_.read("result.h5") == finished);
  }
  EXPECT_THAT(run({"--set", "run.rounds=150"}, 2).err, HasSubstr("extending"));
  EXPECT_EQ(rounds_done(), 159U);
  expect_equal_to_serial_run();

  ASSERT_EQ(run(kEndless + Arguments{"--time-limit", "1ms"}).status, 0);
  EXPECT_THAT(run({"--set", "run.rounds=100"}).err, HasSubstr("run.rounds = 100 is less than"));
}

TEST_F(Stop, ADrawnSeedAndADefaultWarmUpAreKept) {
  scratch_.write("campaign.toml", "model.beta = 0\nladder.m = 12\nrun.rounds = 20\n");
  const Outcome first = run();
  Campaign expected = result().info.campaign;
  EXPECT_THAT(first.err, HasSubstr("seed " + std::to_string(expected.seed)));
  ASSERT_EQ(run({"--set", "run.rounds=60"}).status, 0);
  expected.run.rounds = 60;
  EXPECT_TRUE(result().chains == simulate(expected).chains);
}

TEST_F(Stop, AnExtendedRunEqualsAnUnbrokenOneWithTheDefaultWarmUp) {
  scratch_.write("campaign.toml", "seed = 1\nmodel.beta = 0.5\nladder.m = 40\nrun.rounds = 2\n");
  ASSERT_EQ(run().status, 0);
  ASSERT_EQ(run({"--set", "run.rounds=600"}).status, 0);
  const Result extended = result();
  ASSERT_EQ(run({"--set", "run.rounds=600", "--overwrite"}).status, 0);
  EXPECT_TRUE(result().chains == extended.chains);
}

TEST_F(Stop, CountersCrossTwoToThe32AndSurviveARestart) {
  constexpr std::uint64_t kHeadStart = (std::uint64_t{1} << 32) - 1;
  Result early = simulate(campaign_with({"run.rounds=33"}));
  Block& open_block = early.chains.back().blocks.back();
  open_block.moves[kGrow].attempted += kHeadStart;
  const double length = open_block.histogram.first_length;
  open_block.histogram.counts.front() += kHeadStart;
  open_block[kLength] += {kHeadStart, kHeadStart * length, kHeadStart * length * length};
  write_result(output_, early);
  ASSERT_EQ(run({}, 2).status, 0);
  const Block ours = merged(result().chains.back().blocks);
  const Block plain = merged(simulate(campaign_with()).chains.back().blocks);
  EXPECT_EQ(ours.moves[kGrow].attempted, plain.moves[kGrow].attempted + kHeadStart);
  EXPECT_EQ(ours[kLength].count, plain[kLength].count + kHeadStart);
}

}  // namespace
}  // namespace ielp::testing
