#include "io/watchdog/last_words.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <charconv>
#include <csignal>
#include <cstdlib>

#include "lib/base/pulse.hpp"

namespace ielp {
namespace {

constexpr unsigned kSecondsToDie = 20;
constexpr std::array kCrashes = {SIGSEGV, SIGBUS, SIGABRT};

std::atomic<bool> spoken = false;
int crashing_rank = 0;
std::array<struct sigaction, NSIG> earlier_actions;

/// Writing can block on a hung file system, and MPI_Abort can spin.
void set_deadline() {
  std::signal(SIGALRM, SIG_DFL);
  alarm(kSecondsToDie);
}

bool is_refused(std::size_t bytes) {
  void* room = mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  if (room == MAP_FAILED) return errno == ENOMEM;
  munmap(room, bytes);
  return false;
}

void on_crash(int signal) {
  // errno may be left from long ago, so it counts only if a large request still fails.
  constexpr std::size_t kLargeRequest = 1 << 28;
  if ((errno == ENOMEM && is_refused(kLargeRequest)) || memory_is_exhausted()) {
    say_out_of_memory(crashing_rank);
    std::_Exit(1);
  }
  set_deadline();
  sigaction(signal, &earlier_actions[signal], nullptr);
  raise(signal);
}

/// Open MPI's parsers exit with 2, which would pass for bad input.
void on_exit_inside_mpi() {
  if (pulse::activity != pulse::Activity::waiting || !memory_is_exhausted()) return;
  say_out_of_memory(crashing_rank);
  std::_Exit(1);
}

}  // namespace

Digits::Digits(int number)
    : size_(std::to_chars(digits_, std::end(digits_), number).ptr - digits_) {}

void say_last_words(std::initializer_list<std::string_view> parts) {
  if (spoken.exchange(true)) return;
  set_deadline();
  std::array<char, 2048> line{};
  std::size_t size = std::string_view("ielp: ").copy(line.data(), line.size());
  for (const std::string_view part : parts) size += part.copy(&line[size], line.size() - 1 - size);
  line[size] = '\n';
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, line.data(), size + 1);
}

void forgo_last_words() { spoken = true; }

bool memory_is_exhausted() {
  constexpr std::size_t kBytes = 1 << 20;  // what malloc asks for when the heap cannot grow
  return is_refused(kBytes);
}

void say_out_of_memory(int rank) {
  say_last_words({"rank ", Digits(rank).text(), ": ",
                  "out of memory ('ielp plan' shows what a campaign needs)"});
}

void explain_crashes_without_memory(int rank) {
  crashing_rank = rank;
  std::atexit(on_exit_inside_mpi);
  struct sigaction action {};
  action.sa_handler = on_crash;
  for (const int signal : kCrashes) sigaction(signal, &action, &earlier_actions[signal]);
}

}  // namespace ielp
