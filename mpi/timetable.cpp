#include "mpi/timetable.hpp"

#include <algorithm>
#include <limits>

namespace ielp {
namespace {

constexpr double kNever = std::numeric_limits<double>::infinity();
/// Less than this is not worth planning for.
constexpr double kMomentInSeconds = 0.25;

}  // namespace

Timetable::Timetable(double now, const Terms& terms)
    : time_limit_(terms.time_limit),
      checkpoint_every_(terms.checkpoint_every),
      next_save_(now + checkpoint_every_.value_or(5)),
      next_rehearsal_(now + kMomentInSeconds),
      next_rebalance_(now + 1) {
  if (const std::optional<double> left = terms.slurm_seconds_left) {
    // Leaves the job script time to requeue itself.
    slurm_end_ = now + *left - std::clamp(*left / 10, 2.0, 60.0);
  }
}

double Timetable::seconds_for_work(double now) const {
  const double last_moment = std::min(time_limit_.value_or(kNever) - save_cost_,
                                      slurm_end_.value_or(kNever) - 3 * save_cost_);
  return last_moment - now;
}

Wishes Timetable::wishes(double now, double lag) {
  const double left = seconds_for_work(now) - lag;
  if (left <= 0) {
    return {.stop =
                slurm_end_ && now + lag + 3 * save_cost_ >= *slurm_end_ ? kSlurmEnd : kTimeLimit};
  }
  // Nothing begins that would delay the last checkpoint. Moving chains costs less than saving them.
  Wishes wishes{.save = now >= next_save_ && left > 3 * save_cost_,
                .rebalance = now >= next_rebalance_ && left > save_cost_,
                .rehearse = has_end() && now >= next_rehearsal_ && left > rehearsal_cost_};
  if (wishes.rebalance) next_rebalance_ = now + std::clamp(now / 2, 1.0, 600.0);
  return wishes;
}

void Timetable::saved(double now, double taken, double committing) {
  save_cost_ = last_save_cost_ = taken;
  commit_cost_ = committing;
  // A young job has little to lose, but should show results soon. Saving takes 2% of the time,
  // or up to 10% where that would put more than ten minutes at risk.
  const double automatic =
      std::max(std::clamp(std::max(now / 2, 50 * taken), 5.0, 600.0), 10 * taken);
  next_save_ = now + checkpoint_every_.value_or(automatic);
}

void Timetable::rehearsed(double now, double taken, double foreseen) {
  save_cost_ = std::max(last_save_cost_, foreseen + commit_cost_);
  rehearsal_cost_ = taken;
  // Ever more often as the end nears, so that a job of hours needs fewer than a hundred.
  next_rehearsal_ = now + std::max({seconds_for_work(now) / 8, 10 * taken, kMomentInSeconds});
}

bool Timetable::is_pressed(double now) const {
  return save_cost_ > kMomentInSeconds && 10 * save_cost_ > seconds_for_work(now);
}

}  // namespace ielp
