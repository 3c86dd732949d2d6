#pragma once

#include <atomic>
#include <cstdint>

// Signs of life, which a rank's main thread gives and its watchdog reads.
namespace ielp::pulse {

enum class Activity : std::uint8_t {
  other,      ///< should end soon, as a call that posts a message does
  computing,  ///< may take any time, and is progress for as long as it uses the processor
  waiting,    ///< for other ranks, which are to blame if it does not end
};

inline std::atomic<std::uint64_t> beats = 0;
inline std::atomic<Activity> activity = Activity::other;

/// A piece of work is done. Never call it from a loop that polls.
inline void beat() {
  beats.store(beats.load(std::memory_order_relaxed) + 1, std::memory_order_relaxed);
}

template <Activity kActivity>
class Scope {
 public:
  Scope() { activity.store(kActivity, std::memory_order_relaxed); }
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;
  ~Scope() {
    activity.store(outer_, std::memory_order_relaxed);
    if (kActivity == Activity::computing) beat();
  }

 private:
  Activity outer_ = activity.load(std::memory_order_relaxed);
};

/// Around work that calls no MPI, because MPI uses the processor also when it is stuck.
using Computing = Scope<Activity::computing>;
/// Around a call, or a loop that polls, that ends only when other ranks have done their part.
using Waiting = Scope<Activity::waiting>;

}  // namespace ielp::pulse
