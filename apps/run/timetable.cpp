#include "apps/run/timetable.hpp"

#include <algorithm>

#include "io/system/node.hpp"
#include "io/system/signals.hpp"

namespace ielp {
namespace {

// Beyond the numbers of signals.
constexpr int kTimeLimit = 1000;
constexpr int kSlurmEnd = 1001;

}  // namespace

Timetable::Timetable(const RunOptions& options, const Stopwatch& clock)
    : options_(options), clock_(clock) {
  if (const std::optional<double> left = slurm_seconds_left()) {
    // Leaves the job script time to requeue itself.
    slurm_end_ = clock.elapsed() + *left - std::clamp(*left / 10, 2.0, 60.0);
  }
}

Wishes Timetable::wishes(double lag) {
  const double now = clock_.elapsed();
  Wishes wishes;
  if (options_.time_limit && now + lag + save_cost_ >= *options_.time_limit)
    wishes.stop = kTimeLimit;
  if (slurm_end_ && now + lag + 3 * save_cost_ >= *slurm_end_) wishes.stop = kSlurmEnd;
  wishes.save = now >= next_save_;
  if (now >= next_rebalance_) {
    wishes.rebalance = true;
    next_rebalance_ = now + std::clamp(now / 2, 1.0, 600.0);
  }
  return wishes;
}

void Timetable::saved(double seconds_taken) {
  const double now = clock_.elapsed();
  if (next_rebalance_ == 0) next_rebalance_ = now + 1;
  save_cost_ = seconds_taken;
  // A young job has little to lose, but should show results soon. Saving takes 2% of the time,
  // or up to 10% where that would put more than ten minutes at risk.
  const double automatic =
      std::max(std::clamp(std::max(now / 2, 50 * seconds_taken), 5.0, 600.0), 10 * seconds_taken);
  next_save_ = now + options_.checkpoint_every.value_or(automatic);
}

std::string Timetable::reason(int stop) {
  if (stop == kTimeLimit) return "at the time limit";
  return stop == kSlurmEnd ? "before the end of the Slurm job" : "on " + signal_name(stop);
}

}  // namespace ielp
