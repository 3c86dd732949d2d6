#include "mpi/pacer.hpp"

#include <algorithm>

namespace ielp {

Wishes Pacer::after_step(const std::function<Wishes(double)>& wishes) {
  if (++steps_ < stride_) {
    ballot_.nudge();
    return {};
  }
  const double seconds_per_step = since_ballot_.lap() / static_cast<double>(steps_);
  steps_ = 0;

  if (ballot_.is_open()) {
    const auto [stop, save, rebalance, rehearse, slowest_step] = ballot_.count();
    // From the agreed figure, so that every rank picks the same next step.
    stride_ = static_cast<std::uint64_t>(
        std::clamp(interval_ / slowest_step, 1.0, 4 * static_cast<double>(stride_)));
    // Wishes made before acting on these would be stale, so this ballot is skipped.
    if (stop + save + rebalance + rehearse > 0) {
      return {static_cast<int>(stop), save > 0, rebalance > 0, rehearse > 0};
    }
  }
  const Wishes ours = wishes(2 * seconds_per_step * static_cast<double>(stride_));
  ballot_.cast({static_cast<double>(ours.stop), ours.save ? 1.0 : 0.0, ours.rebalance ? 1.0 : 0.0,
                ours.rehearse ? 1.0 : 0.0, seconds_per_step});
  return {};
}

void Pacer::close() {
  if (ballot_.is_open()) ballot_.count();
}

}  // namespace ielp
