#include "io/system/signals.hpp"

#include <gtest/gtest.h>
#include <unistd.h>

#include <csignal>
#include <cstdlib>

namespace ielp {
namespace {

using ::testing::ExitedWithCode;

/// Exits with the signal that asked for a stop, after a start that takes it as MPICH's ch3 does.
void stop_after_a_greedy_start(int signal, bool comes_during_start) {
  catch_stop_signals([=] {
    std::signal(signal, [](int) { std::_Exit(99); });
    if (comes_during_start) kill(getpid(), signal);
  });
  if (!comes_during_start) kill(getpid(), signal);
  std::_Exit(stop_signal());
}

TEST(SignalsDeathTest, AskForAStopWhateverHandlersMpiInstalls) {
  for (const int signal : {SIGUSR1, SIGUSR2, SIGTERM, SIGINT, SIGXCPU}) {
    EXPECT_EXIT(stop_after_a_greedy_start(signal, false), ExitedWithCode(signal), "");
    EXPECT_EXIT(stop_after_a_greedy_start(signal, true), ExitedWithCode(signal), "");
  }
}

void hang_up(void (*inherited)(int)) {
  std::signal(SIGHUP, inherited);
  stop_after_a_greedy_start(SIGHUP, true);
}

TEST(SignalsDeathTest, AHangupIsIgnoredOnlyUnderNohup) {
  EXPECT_EXIT(hang_up(SIG_DFL), ExitedWithCode(SIGHUP), "");
  EXPECT_EXIT(hang_up(SIG_IGN), ExitedWithCode(0), "");
}

}  // namespace
}  // namespace ielp
