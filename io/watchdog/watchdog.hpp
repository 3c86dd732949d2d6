#pragma once

#include <atomic>
#include <ctime>
#include <memory>
#include <string>
#include <thread>
#include <vector>

#include "io/watchdog/blame.hpp"

namespace ielp {

/// Ends the process with status 1 when no rank of the job has made progress for too long, or when
/// this one is stuck without memory. Ranks depend on each other, so one that stops soon stops all.
///
/// Its thread neither allocates nor calls MPI. It counts its own ticks and not the clock, so a job
/// that was suspended as a whole does not look stalled. It reads lib/base/pulse.hpp.
class Watchdog {
 public:
  /// How it reaches the others: each rank reports to rank 0, which answers for the whole job.
  struct Link {
    std::unique_ptr<Mailbox> mailbox;
    std::uint64_t job = 0;
    int rank = 0;
    int ranks = 1;
    std::vector<Peer> peers;  ///< every rank on rank 0; elsewhere rank 0, then this one
  };

  /// By hand, there is no thread, and time passes only in `tick`.
  enum class Ticking : std::uint8_t { by_clock, by_hand };

  /// Watches the calling thread. `limit` is in seconds, and may be infinite. `rank` and `ranks` are
  /// what the launcher says, as MPI has yet to start.
  Watchdog(double limit, int rank, int ranks, Ticking ticking = Ticking::by_clock);
  Watchdog(const Watchdog&) = delete;
  Watchdog& operator=(const Watchdog&) = delete;
  ~Watchdog();

  /// Call it once, when the ranks have found each other.
  void connect(Link link);

  /// A hundredth of the limit has passed, but from 0.02 s to 1 s. The watched thread has used
  /// `processor_seconds` since it began.
  void tick(double processor_seconds);

 private:
  void watch();
  void adopt_link();
  void listen_for_one_tick();
  void hear(const Report& report, const Mailbox::Address& from);
  bool feel_pulse(double processor_seconds);
  void note_progress();
  void tell_all(RankState state) const;
  double patience() const;
  void explain_stall() const;
  [[noreturn]] void end_job() const;
  void wake() const;
  Peer& self() const { return link_->peers[link_->rank == 0 ? 0 : link_->peers.size() - 1]; }

  const double limit_;
  const double tick_;
  const std::string limit_text_;
  clockid_t processor_clock_{};
  int wake_descriptor_ = -1;
  Link alone_;
  Link connected_;
  std::atomic<bool> is_connected_ = false;
  std::atomic<bool> stopping_ = false;

  // Only the thread uses these.
  Link* link_ = &alone_;
  std::uint64_t beats_ = 0;
  double processor_seconds_ = 0;
  double rank_idle_seconds_ = 0;
  double job_idle_seconds_ = 0;
  double unreported_seconds_ = 0;

  std::thread thread_;
};

}  // namespace ielp
