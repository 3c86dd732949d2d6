#pragma once

#include <string>

#include "apps/cli/command_line.hpp"
#include "lib/analysis/fit/fit_data.hpp"
#include "lib/base/error.hpp"

namespace ielp {

/// Adds --m-min and --m-max. `remark` ends the help of both. `range` must outlive the command.
inline void add_m_range(Command& command, MRange& range, const std::string& remark = "") {
  command.option("--m-min", range.min, "Leave out smaller M" + remark);
  command.option("--m-max", range.max, "Leave out larger M" + remark);
}

inline void check_m_range(const MRange& range) {
  if (range.min > range.max) refuse("--m-min {} is above --m-max {}", range.min, range.max);
}

}  // namespace ielp
