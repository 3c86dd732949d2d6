#pragma once

#include <string>

#include "apps/run/options.hpp"
#include "lib/base/stopwatch.hpp"
#include "mpi/pacer.hpp"

namespace ielp {

/// When to stop, save and rebalance. Only rank 0 consults one, so the clocks need not agree.
class Timetable {
 public:
  /// Times count from when `clock` was started. Asks Slurm when the job ends.
  Timetable(const RunOptions& options, const Stopwatch& clock);

  /// `lag` is how long a wish that is put off now may have to wait.
  Wishes wishes(double lag);
  void saved(double seconds_taken);

  /// Why a run stopped, from `Wishes::stop`, which may also be a signal.
  static std::string reason(int stop);

 private:
  const RunOptions& options_;
  const Stopwatch& clock_;
  std::optional<double> slurm_end_;
  double save_cost_ = 0;
  double next_save_ = 0;
  double next_rebalance_ = 0;
};

}  // namespace ielp
