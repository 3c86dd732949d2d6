#pragma once

#include <algorithm>
#include <cmath>
#include <initializer_list>

#include "lib/base/stats/estimate.hpp"

namespace ielp {

/// The one flag of estimates that are shown together: the worst, and never `ok` beside a value
/// that has no error. The first always counts, and the others only if they have a value.
inline Flag row_flag(const Estimate& first, std::initializer_list<Estimate> others = {}) {
  const auto flag_of = [](const Estimate& estimate) {
    return std::max(estimate.flag, std::isfinite(estimate.error) ? Flag::ok : Flag::too_short);
  };
  Flag worst = flag_of(first);
  for (const Estimate& other : others) {
    if (!std::isnan(other.value)) worst = std::max(worst, flag_of(other));
  }
  return worst;
}

}  // namespace ielp
