#pragma once

#include <chrono>

namespace ielp {

/// Wall time, in seconds.
class Stopwatch {
 public:
  double elapsed() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }

  /// The time so far; the watch then starts again.
  double lap() {
    const Clock::time_point before = start_;
    start_ = Clock::now();
    return std::chrono::duration<double>(start_ - before).count();
  }

 private:
  using Clock = std::chrono::steady_clock;
  Clock::time_point start_ = Clock::now();
};

}  // namespace ielp
