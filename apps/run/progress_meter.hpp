#pragma once

#include <string>

#include "lib/base/stopwatch.hpp"
#include "lib/record/result.hpp"

namespace ielp {

/// A bar on a terminal, and ever sparser lines in a log.
class ProgressMeter {
 public:
  /// `style` is "auto", "bar", "lines" or "none".
  ProgressMeter(const std::string& style, const Campaign& campaign, Progress start);
  ProgressMeter(const ProgressMeter&) = delete;
  ProgressMeter& operator=(const ProgressMeter&) = delete;
  /// Clears the bar.
  ~ProgressMeter();

  void show(Progress progress);

 private:
  const Campaign& campaign_;
  bool is_bar_;
  double first_round_;
  double next_time_;
  Stopwatch clock_;
};

}  // namespace ielp
