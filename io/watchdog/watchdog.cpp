#include "io/watchdog/watchdog.hpp"

#include <poll.h>
#include <pthread.h>
#include <sys/eventfd.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "io/system/node.hpp"
#include "io/text/units.hpp"
#include "io/watchdog/last_words.hpp"
#include "lib/base/pulse.hpp"
#include "lib/base/stopwatch.hpp"

namespace ielp {
namespace {

constexpr double kReportsPerLimit = 100;
/// Starting MPI takes a while, however short a round is.
constexpr double kExtraSecondsToStart = 10;
/// Enough for a launcher to end the job after one rank has spoken.
constexpr double kLeastSecondsPerTurn = 5;
constexpr double kIdleSecondsWithoutMemory = 2;
/// A thread that keeps asking a dead file server uses the processor too, but less than this.
constexpr double kLeastShareOfProcessor = 0.01;

double seconds_on(clockid_t clock) {
  timespec time{};
  clock_gettime(clock, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

}  // namespace

Watchdog::Watchdog(double limit, int rank, int ranks, Ticking ticking)
    : limit_(limit),
      tick_(std::clamp(limit / kReportsPerLimit, 0.02, 1.0)),
      limit_text_(std::isinf(limit) ? "" : format_duration(limit)),
      wake_descriptor_(eventfd(0, EFD_CLOEXEC | EFD_NONBLOCK)),
      alone_{nullptr, 0, rank, ranks, {{.rank = rank, .host = host_name()}}} {
  if (wake_descriptor_ < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot start the watchdog");
  }
  pthread_getcpuclockid(pthread_self(), &processor_clock_);
  if (ticking == Ticking::by_clock) thread_ = std::thread([this] { watch(); });
}

Watchdog::~Watchdog() {
  stopping_ = true;
  wake();
  if (thread_.joinable()) thread_.join();
  close(wake_descriptor_);
}

void Watchdog::connect(Link link) {
  connected_ = std::move(link);
  is_connected_ = true;
  wake();
}

void Watchdog::wake() const { eventfd_write(wake_descriptor_, 1); }

void Watchdog::watch() {
  for (listen_for_one_tick(); !stopping_; listen_for_one_tick()) {
    tick(seconds_on(processor_clock_));
  }
  tell_all(RankState::finished);
}

void Watchdog::tick(double processor_seconds) {
  adopt_link();
  rank_idle_seconds_ += tick_;
  job_idle_seconds_ += tick_;
  unreported_seconds_ += tick_;
  for (Peer& peer : link_->peers) peer.silent_seconds += tick_;
  if (feel_pulse(processor_seconds)) {
    rank_idle_seconds_ = 0;
    note_progress();
  }
  if (link_->rank != 0 && unreported_seconds_ >= limit_ / kReportsPerLimit) {
    unreported_seconds_ = 0;
    tell_all(self().state);
  }

  // Open MPI retries a failed allocation for ever.
  if (rank_idle_seconds_ >= kIdleSecondsWithoutMemory && memory_is_exhausted()) {
    say_out_of_memory(link_->rank);
    end_job();
  }
  if (job_idle_seconds_ >= patience()) {
    if (turn_of(link_->rank, link_->ranks).speaks) explain_stall();
    end_job();
  }
}

void Watchdog::adopt_link() {
  if (link_ != &alone_ || !is_connected_) return;
  link_ = &connected_;
  job_idle_seconds_ = 0;
  tell_all(RankState::waiting);
}

void Watchdog::listen_for_one_tick() {
  const Stopwatch clock;
  for (double left = tick_; left > 0 && !stopping_; left = tick_ - clock.elapsed()) {
    adopt_link();
    const Mailbox* mailbox = link_->mailbox.get();
    std::array<pollfd, 2> sources = {
        {{wake_descriptor_, POLLIN, 0}, {mailbox ? mailbox->descriptor() : -1, POLLIN, 0}}};
    poll(sources.data(), sources.size(), static_cast<int>(std::ceil(1000 * left)));
    if (eventfd_t wakes = 0; sources[0].revents != 0) eventfd_read(wake_descriptor_, &wakes);
    if (mailbox == nullptr || sources[1].revents == 0) continue;
    Mailbox::Address from{};
    if (const std::optional<Report> report = mailbox->receive(from)) hear(*report, from);
  }
}

void Watchdog::hear(const Report& report, const Mailbox::Address& from) {
  const bool leads = link_->rank == 0;
  const bool expected = leads ? report.rank > 0 && report.rank < link_->ranks : report.rank == 0;
  if (report.job != link_->job || !expected) return;
  if (report.state == RankState::ending_job) end_job();

  Peer& peer = link_->peers[report.rank];
  if (report.progress != peer.progress) {
    job_idle_seconds_ = 0;
    if (leads) note_progress();
  }
  peer.heard = true;
  peer.silent_seconds = 0;
  peer.progress = report.progress;
  peer.state = report.state;
  if (!leads) return;
  peer.address = from;
  link_->mailbox->send(from, {link_->job, self().progress, 0, self().state});
}

/// Returns whether this rank has made progress since the last tick.
bool Watchdog::feel_pulse(double processor_seconds) {
  const pulse::Activity activity = pulse::activity.load(std::memory_order_relaxed);
  self().state = activity == pulse::Activity::waiting ? RankState::waiting : RankState::working;
  self().heard = true;
  self().silent_seconds = 0;

  const std::uint64_t beats = std::exchange(beats_, pulse::beats.load(std::memory_order_relaxed));
  const double used = std::exchange(processor_seconds_, processor_seconds);
  return beats_ != beats || (activity == pulse::Activity::computing &&
                             processor_seconds_ - used > kLeastShareOfProcessor * tick_);
}

void Watchdog::note_progress() {
  job_idle_seconds_ = 0;
  ++self().progress;
}

void Watchdog::tell_all(RankState state) const {
  if (!link_->mailbox) return;
  for (const Peer& peer : link_->peers) {
    link_->mailbox->send(peer.address, {link_->job, self().progress, link_->rank, state});
  }
}

double Watchdog::patience() const {
  const int turn = turn_of(link_->rank, link_->ranks).number;
  const double for_earlier_turns =
      turn == 0 ? 0 : turn * std::max(limit_ / 20, kLeastSecondsPerTurn);
  return limit_ + for_earlier_turns + (link_ == &alone_ ? kExtraSecondsToStart : 0);
}

void Watchdog::explain_stall() const {
  constexpr std::string_view kEnd =
      ". The job ends (--stall-limit), and the same command resumes from the last checkpoint.";
  const Blame blame = find_blame(link_->peers, limit_);
  if (blame.peer == nullptr) {
    return say_last_words({"no progress for ", limit_text_, ": rank ", Digits(link_->rank).text(),
                           " on ", self().host, " waits ",
                           link_ == &alone_ ? "for MPI to start" : "in MPI",
                           ", and cannot tell for which rank", kEnd});
  }
  const bool more = blame.others > 0;
  say_last_words({"no progress for ", limit_text_, ": rank ", Digits(blame.peer->rank).text(),
                  " on ", blame.peer->host, more ? ", like " : "",
                  more ? Digits(blame.others).text() : "", more ? " more," : "",
                  blame.silent ? " does not answer, so it is stopped or its node is down"
                               : " is stuck, perhaps on a file system",
                  kEnd});
}

/// Not every launcher ends the other ranks when one fails.
void Watchdog::end_job() const {
  tell_all(RankState::ending_job);
  std::_Exit(1);
}

}  // namespace ielp
