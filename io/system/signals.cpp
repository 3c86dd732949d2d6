#include "io/system/signals.hpp"

#include <array>
#include <atomic>
#include <csignal>
#include <utility>

namespace ielp {
namespace {

constexpr std::array<std::pair<int, const char*>, 6> kStopSignals = {{{SIGTERM, "SIGTERM"},
                                                                      {SIGINT, "SIGINT"},
                                                                      {SIGHUP, "SIGHUP"},
                                                                      {SIGUSR1, "SIGUSR1"},
                                                                      {SIGUSR2, "SIGUSR2"},
                                                                      {SIGXCPU, "SIGXCPU"}}};

std::atomic<int> received = 0;
static_assert(std::atomic<int>::is_always_lock_free);

}  // namespace

void catch_stop_signals() {
  struct sigaction action {};
  action.sa_handler = [](int signal) { received = signal; };
  action.sa_flags = SA_RESTART;
  for (const auto& [signal, name] : kStopSignals) {
    struct sigaction before {};
    sigaction(signal, nullptr, &before);
    const bool under_nohup = signal == SIGHUP && before.sa_handler == SIG_IGN;
    if (!under_nohup) sigaction(signal, &action, nullptr);
  }
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
}

int stop_signal() { return received; }

std::string signal_name(int signal) {
  for (const auto& [known, name] : kStopSignals) {
    if (known == signal) return name;
  }
  return "signal " + std::to_string(signal);
}

}  // namespace ielp
