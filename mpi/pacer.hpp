#pragma once

#include <cstdint>
#include <functional>

#include "lib/base/stopwatch.hpp"
#include "mpi/requests.hpp"

namespace ielp {

/// What a rank would like all ranks to do. One rank's wish is enough.
struct Wishes {
  int stop = 0;  ///< a reason, or 0; the largest prevails
  bool save = false;
  bool rebalance = false;
  bool rehearse = false;  ///< to learn what saving would take
};

/// Lets ranks act at the same step without a barrier. Every few steps each rank counts the ballot
/// cast at the previous such step, which by then has normally completed, and casts the next.
class Pacer {
 public:
  /// Ballots come about `interval` seconds apart, or after every step if steps take longer.
  Pacer(const Team& team, double interval) : ballot_(team), interval_(interval) {}

  /// Returns what to do now, the same on every rank. `wishes` is called when a ballot is due, with
  /// the seconds that may pass before a wish left for the next ballot is acted on.
  Wishes after_step(const std::function<Wishes(double)>& wishes);

  /// Call it after doing what was agreed, so that the time is not taken for that of steps.
  void resume() { since_ballot_.lap(); }

  /// The steps that will be taken before `after_step` can next say to do anything.
  std::uint64_t horizon() const { return stride_ - steps_; }

  /// Every rank must call this after its last step.
  void close();

 private:
  Ballot ballot_;
  double interval_;
  Stopwatch since_ballot_;
  std::uint64_t stride_ = 1;
  std::uint64_t steps_ = 0;
};

}  // namespace ielp
