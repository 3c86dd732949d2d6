#pragma once

#include <functional>
#include <optional>
#include <string>

namespace ielp {

/// What the reader of a ring file is told, and whom it tells.
struct RingReading {
  /// Of the lattice, if the user gave it. It settles what four columns mean.
  std::optional<int> dimension{};
  std::function<void(const std::string&)> warn = [](const std::string&) {};
};

}  // namespace ielp
