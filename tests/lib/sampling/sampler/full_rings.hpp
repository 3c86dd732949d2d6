#pragma once

#include <cstdint>
#include <vector>

#include "lib/geometry/space/step.hpp"

namespace ielp::testing {

/// The rings that fill 6 x 6 sites, from a corner.
inline const std::vector<Steps>& full_rings() {
  constexpr int kSide = 6;
  constexpr int kFull = kSide * kSide;
  static const std::vector<Steps> kAll = [] {
    std::vector<Steps> all;
    Steps steps = {step_along(0, 1)};
    const auto extend = [&](const auto& self, int x, int y, std::uint64_t taken) -> void {
      if (x < 0 || x >= kSide || y < 0 || y >= kSide) return;
      if (x == 0 && y == 0 && std::ssize(steps) == kFull) all.push_back(steps);
      const std::uint64_t site = std::uint64_t{1} << (x + kSide * y);
      if ((taken & site) != 0 || (x == 0 && y == 1 && std::ssize(steps) < kFull - 1)) return;
      for (const int sign : {1, -1}) {
        for (const int axis : {0, 1}) {
          steps.push_back(step_along(axis, sign));
          self(self, x + sign * (1 - axis), y + sign * axis, taken | site);
          steps.pop_back();
        }
      }
    };
    extend(extend, 1, 0, 1);
    return all;
  }();
  return kAll;
}

}  // namespace ielp::testing
