#include <unistd.h>

#include <csignal>

#include "lib/record/campaign/schedule.hpp"
#include "lib/record/series.hpp"
#include "mpi/share.hpp"
#include "tests/end_to_end/run/run_fixture.hpp"

namespace ielp::testing {
namespace {

/// One chain per rank, with every second rank slow enough that the others get far ahead.
class GoingAhead : public RunFixture {
 protected:
  static constexpr const char* kSlowOddRanks =
      "[ $((rank % 2)) = 0 ] || export IELP_INSTRUCTIONS=baseline";

  void write_campaign(const std::string& beta, const std::string& ladder, const std::string& run) {
    scratch_.write("campaign.toml",
                   fmt::format("seed = 3\n[model]\nbeta = {}\n[ladder]\n{}\n[run]\n{}\n[store]\n"
                               "blocks = 8\nrings = 3\nknots_every = 16\n",
                               beta, ladder, run));
  }
  Tally first_chain(Move move) const { return merged(result().chains[0].blocks).moves[move]; }
};

TEST_F(GoingAhead, ChangesNoDigitWhereSwapsOfBothKindsPassAndFail) {
  write_campaign("[0.49, 0.5]", "m = [590, 600]\nbeta_swaps = true",
                 "rounds = 100\nwarmup_rounds = 20");
  ASSERT_EQ(run({}, 4, kSlowOddRanks).status, 0);
  expect_equal_to_serial_run();
  EXPECT_GT(first_chain(kVector).accepted, 0U);
  for (const Move swap : {kSwap, kBetaSwap}) {
    EXPECT_GT(first_chain(swap).accepted, 0U);
    EXPECT_LT(first_chain(swap).accepted, first_chain(swap).attempted);
  }
}

/// No result shows what was thrown away, so this test starts its own program as the ranks.
TEST_F(GoingAhead, ThrowsRoundsAwayAndChangesNoDigit) {
  if (std::getenv("IELP_TEST_IS_A_RANK") == nullptr) {
    const Outcome outcome =
        Process(under_mpi(2, {"env", "IELP_TEST_IS_A_RANK=1", kSpinning,
                              std::filesystem::read_symlink("/proc/self/exe"),
                              "--gtest_filter=GoingAhead.ThrowsRoundsAwayAndChangesNoDigit"}))
            .wait();
    EXPECT_EQ(outcome.status, 0) << outcome.out << outcome.err;
    EXPECT_EQ(occurrences(outcome.out, "1 test."), 2) << outcome.out;
    return;
  }
  Team team;
  team.join();
  const Campaign campaign =
      campaign_with({"model.beta=0.5", "ladder.m=590,600", "ladder.replicas=1",
                     "ladder.beta_swaps=false", "run.attempts_per_round=2000", "run.rounds=20"});
  ASSERT_EQ(slices_per_round(campaign), 1U);
  Share share(team, campaign, Partition::even(2, team.size()), {encode_chain, decode_chain});
  share.start();
  const pid_t leader = team.from_leader(getpid());
  while (share.progress().rounds < campaign.total_rounds()) {
    if (!team.leads()) await_work_of(leader, 0.01);  // enough for dozens of rounds
    share.step();
  }
  EXPECT_GT(team.sum({static_cast<double>(share.discarded_slices())})[0], 0);
  EXPECT_TRUE(share.chains()[0].record() == simulate(campaign).chains[team.rank()]);
}

TEST_F(GoingAhead, ChangesNoDigitInRoundsOfSeveralSlices) {
  write_campaign("0.5", "m = [599, 600]",
                 "rounds = 5\nwarmup_rounds = 2\nattempts_per_round = 2200000");
  ASSERT_EQ(run({}, 2, kSlowOddRanks).status, 0);
  expect_equal_to_serial_run();
  EXPECT_GT(first_chain(kSwap).accepted, 0U);
}

TEST_F(GoingAhead, NoDraftReachesACheckpoint) {
  write_campaign("0.5", "m = [560, 580, 600]", "rounds = 1\nwarmup_rounds = 20");
  Process job(command(kEndless + Arguments{"--checkpoint-every", "0.05s"}, 3, kSlowOddRanks));
  await_rounds_beyond(60);
  kill(process_of(2), SIGUSR1);
  ASSERT_EQ(job.wait().status, 0);
  finish_and_compare(3);
}

}  // namespace
}  // namespace ielp::testing
