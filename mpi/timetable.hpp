#pragma once

#include <optional>

#include "mpi/pacer.hpp"

namespace ielp {

/// When to stop, save and rebalance. Only rank 0 consults one, so the clocks need not agree.
/// All times are seconds on that rank's clock, which starts with the job.
class Timetable {
 public:
  /// Reasons to stop, beyond the numbers of signals.
  static constexpr int kTimeLimit = 1000;
  static constexpr int kSlurmEnd = 1001;

  struct Terms {
    std::optional<double> time_limit{};
    std::optional<double> slurm_seconds_left{};
    std::optional<double> checkpoint_every{};
  };

  Timetable(double now, const Terms& terms);

  /// `lag` is how long a wish that is put off now may have to wait.
  Wishes wishes(double now, double lag);
  /// `committing` is the part of `taken` that came after the last chain.
  void saved(double now, double taken, double committing);
  /// Chains grow, so the last checkpoint may be a poor guide to the one that must end in time.
  /// A rehearsal, which itself took `taken`, says that saving the chains now takes `foreseen`.
  void rehearsed(double now, double taken, double foreseen);

  bool has_end() const { return time_limit_ || slurm_end_; }
  /// Whether a checkpoint now would cost much of the time that is left for work.
  bool is_pressed(double now) const;

 private:
  double seconds_for_work(double now) const;

  std::optional<double> time_limit_;
  std::optional<double> slurm_end_;
  std::optional<double> checkpoint_every_;
  double last_save_cost_ = 0;
  double commit_cost_ = 0;
  double save_cost_ = 0;
  double rehearsal_cost_ = 0;
  double next_save_;
  double next_rehearsal_;
  double next_rebalance_;
};

}  // namespace ielp
