#include "io/watchdog/watchdog.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <fstream>
#include <set>

#include "io/watchdog/last_words.hpp"
#include "lib/base/pulse.hpp"

namespace ielp {
namespace {

using ::testing::ExitedWithCode;

constexpr double kLimit = 100;

/// Six waiting ranks, two to a host.
std::vector<Peer> waiting_ranks() {
  std::vector<Peer> peers(6);
  for (int rank = 0; rank < 6; ++rank) {
    peers[rank] = {.rank = rank, .host = std::to_string(rank / 2), .heard = true};
  }
  return peers;
}

TEST(Blame, FallsOnSilentRanksBeforeStuckOnesAndNeverOnWaitingOrFinishedOnes) {
  std::vector<Peer> peers = waiting_ranks();
  peers[1].state = RankState::finished;
  peers[1].silent_seconds = kLimit;
  EXPECT_EQ(find_blame(peers, kLimit).peer, nullptr);
  peers[2].state = RankState::working;
  EXPECT_EQ(find_blame(peers, kLimit).peer, &peers[2]);
  EXPECT_FALSE(find_blame(peers, kLimit).silent);
  peers[4].silent_seconds = peers[5].silent_seconds = kLimit;
  const Blame blame = find_blame(peers, kLimit);
  EXPECT_EQ(blame.peer, &peers[4]);
  EXPECT_TRUE(blame.silent);
  EXPECT_EQ(blame.others, 1);
}

TEST(Blame, SparesAHostThatWasNeverHeard) {
  std::vector<Peer> peers = waiting_ranks();
  peers[5].heard = false;
  peers[5].silent_seconds = kLimit;
  EXPECT_EQ(find_blame(peers, kLimit).peer, &peers[5]);
  peers[4].heard = false;
  EXPECT_EQ(find_blame(peers, kLimit).peer, nullptr);
}

TEST(Blame, FewRanksSpeakEachInATurnOfItsOwnAndBeforeAnyLeavesInSilence) {
  for (int ranks = 1; ranks < 1100; ++ranks) {
    std::set<int> spoken;
    int first_silent = 1000;
    for (int rank = 0; rank < ranks; ++rank) {
      const Turn turn = turn_of(rank, ranks);
      ASSERT_TRUE(!turn.speaks || spoken.insert(turn.number).second);
      if (!turn.speaks) first_silent = std::min(first_silent, turn.number);
    }
    ASSERT_TRUE(turn_of(ranks - 1, ranks).speaks);
    ASSERT_LE(spoken.size(), 13U);
    ASSERT_LT(*spoken.rbegin(), first_silent);
  }
}

/// Exits with 0 unless the watchdog ends the process within so many ticks, which are of 1 s.
template <class Scope>
void watched(int ticks, double share_of_processor) {
  pulse::beats = 0;
  Watchdog watchdog(kLimit, 0, 1, Watchdog::Ticking::by_hand);
  watchdog.connect({nullptr, 0, 0, 1, {{.host = "node7"}}});
  const Scope scope;
  for (int tick = 1; tick <= ticks; ++tick) watchdog.tick(tick * share_of_processor);
  std::_Exit(0);
}

TEST(WatchdogDeathTest, OneLongComputationIsProgress) {
  EXPECT_EXIT(watched<pulse::Computing>(1000, 0.02), ExitedWithCode(0), "");
}

TEST(WatchdogDeathTest, BlockingInAComputationIsNot) {
  EXPECT_EXIT(watched<pulse::Computing>(99, 0.005), ExitedWithCode(0), "");
  EXPECT_EXIT(watched<pulse::Computing>(100, 0.005), ExitedWithCode(1), "rank 0 on node7 is stuck");
}

TEST(WatchdogDeathTest, SpinningInAWaitIsNot) {
  EXPECT_EXIT(watched<pulse::Waiting>(100, 1), ExitedWithCode(1), "waits in MPI");
}

void crash_after(int error, rlim_t megabytes_left) {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = pages * getpagesize() + (megabytes_left << 20);
  setrlimit(RLIMIT_AS, &limit);
  explain_crashes_without_memory(3);
  errno = error;
  raise(SIGABRT);
}

TEST(WatchdogDeathTest, OnlyACrashAfterAFailedAllocationIsCalledALackOfMemory) {
  EXPECT_EXIT(crash_after(ENOMEM, 64), ExitedWithCode(1), "ielp: rank 3: out of memory");
  EXPECT_EXIT(crash_after(0, 64), ::testing::KilledBySignal(SIGABRT), "");
  // An errno from long ago.
  EXPECT_EXIT(crash_after(ENOMEM, 1024), ::testing::KilledBySignal(SIGABRT), "");
}

}  // namespace
}  // namespace ielp
