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

/// Holds the stop signals back, and delivers them at its end to the handler that asks for a stop.
class HeldSignals {
 public:
  HeldSignals() {
    struct sigaction hangup {};
    sigaction(SIGHUP, nullptr, &hangup);
    under_nohup_ = hangup.sa_handler == SIG_IGN;
    sigset_t held;
    sigemptyset(&held);
    for (const auto& [signal, name] : kStopSignals) sigaddset(&held, signal);
    pthread_sigmask(SIG_BLOCK, &held, &mask_);
  }
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals() {
    struct sigaction action {};
    action.sa_handler = [](int signal) { received = signal; };
    action.sa_flags = SA_RESTART;
    for (const auto& [signal, name] : kStopSignals) sigaction(signal, &action, nullptr);
    if (under_nohup_) std::signal(SIGHUP, SIG_IGN);
    pthread_sigmask(SIG_SETMASK, &mask_, nullptr);
  }

 private:
  sigset_t mask_{};
  bool under_nohup_ = false;
};

}  // namespace

void catch_stop_signals(const std::function<void()>& start) {
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  const HeldSignals held;
  start();
}

int stop_signal() { return received; }

std::string signal_name(int signal) {
  for (const auto& [known, name] : kStopSignals) {
    if (known == signal) return name;
  }
  return "signal " + std::to_string(signal);
}

}  // namespace ielp
