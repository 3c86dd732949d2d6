#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>

#include "io/system/node.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

const Arguments kImpatient = kEndless + Arguments{"--stall-limit", "3s"};

class Stalls : public RunFixture {
 protected:
  static void expect_one_verdict(const Outcome& outcome, int rank, const std::string& plight) {
    EXPECT_EQ(outcome.status, 1) << outcome.err;
    EXPECT_EQ(occurrences(outcome.err, "no progress"), 1) << outcome.err;
    EXPECT_THAT(outcome.err,
                HasSubstr("rank " + std::to_string(rank) + " on " + host_name() + " " + plight));
  }

  void stop_rank(int rank) {
    Process job(command(kImpatient + Arguments{"--checkpoint-every", "0.2s"}, 3));
    await_rounds_beyond(0);
    kill(process_of(rank), SIGSTOP);
    expect_one_verdict(job.wait(), rank, "does not answer");
    finish_and_compare();
  }
};

TEST_F(Stalls, AStoppedRankIsNamedOnceAndTheRunResumes) { stop_rank(2); }

TEST_F(Stalls, SoIsRankZero) { stop_rank(0); }

TEST_F(Stalls, AReadThatNeverReturnsEndsTheJob) {
  campaign_ = scratch_.path("pipe.toml");
  ASSERT_EQ(mkfifo(campaign_.c_str(), 0600), 0);
  expect_one_verdict(run({"--stall-limit=2s"}, 2), 0, "is stuck");
}

TEST_F(Stalls, ARankThatNeverStartsEndsTheJob) {
  expect_one_verdict(run({"--stall-limit", "1s"}, 2, "[ $rank = 0 ] || exec sleep 600"), 0,
                     "waits for MPI to start");
}

TEST_F(Stalls, AJobThatWasSuspendedAsAWholeGoesOn) {
  Process job(command(kImpatient + Arguments{"--checkpoint-every", "0.2s"}, 2));
  await_rounds_beyond(0);
  for (const int rank : {0, 1}) kill(process_of(rank), SIGSTOP);
  std::this_thread::sleep_for(std::chrono::seconds(4));
  const std::uint64_t before = rounds_done();
  // Rank 0 goes first, so that it looks at its clock before it can have made progress.
  kill(process_of(0), SIGCONT);
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  kill(process_of(1), SIGCONT);
  await_rounds_beyond(before);
  kill(process_of(0), SIGUSR1);
  const Outcome outcome = job.wait();
  EXPECT_EQ(outcome.status, 0) << outcome.err;
}

TEST_F(Stalls, TheLimitIsATimeOrOff) {
  EXPECT_EQ(run({"--stall-limit", "off"}).status, 0);
  for (const char* limit : {"30", "0s", "never"}) {
    const Outcome outcome = run({"--stall-limit", limit});
    EXPECT_EQ(outcome.status, 2);
    EXPECT_THAT(outcome.err, HasSubstr("or 'off'"));
  }
}

TEST_F(Stalls, ARankWithoutMemoryEndsAllAndIsNamedOnce) {
  // The kept rings make the chains ask for more and more memory.
  Process job(command(
      kEndless + Arguments{"--set", "store.rings=100000", "--set", "store.knots_every=0"}, 3));
  await_first_checkpoint();
  const rlimit no_more = {1, 1};
  ASSERT_EQ(prlimit(process_of(1), RLIMIT_DATA, &no_more, nullptr), 0);
  const Outcome outcome = job.wait();
  EXPECT_EQ(outcome.status, 1) << outcome.err;
  EXPECT_EQ(occurrences(outcome.err, "ielp: rank 1: out of memory"), 1) << outcome.err;
  EXPECT_NO_THROW(result());
}

TEST_F(Stalls, TheLauncherOfAnotherMpiIsRefusedOnceBeforeAnyWork) {
  for (const std::string rank : {"0", "1"}) {
    const Outcome outcome = run({}, 0, "export MPI_LOCALNRANKS=2 PMI_SIZE=2 PMI_RANK=" + rank);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_EQ(occurrences(outcome.err, "2 ranks that cannot find each other"), rank == "0" ? 1 : 0);
  }
  // A launcher that says more than the communicator does.
  const Outcome outcome = run({}, 1, "export OMPI_COMM_WORLD_SIZE=4");
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("4 ranks that cannot find each other"));
  EXPECT_FALSE(std::filesystem::exists(output_));
}

}  // namespace
}  // namespace ielp::testing
