#pragma once

#include <array>
#include <cstdint>
#include <limits>
#include <string_view>

namespace ielp {

inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

/// Why an estimate cannot be trusted, from the least to the most serious.
enum class Flag : std::uint8_t { ok, too_short, disagreeing, drifting, stuck };

/// As it appears in tables.
constexpr std::string_view flag_name(Flag flag) {
  constexpr std::array<std::string_view, 5> kNames = {"ok", "short", "disagreeing", "drifting",
                                                      "stuck"};
  return kNames[static_cast<std::size_t>(flag)];
}

struct Estimate {
  double value = kUnknown;
  /// One standard error. Under a flag it is widened, or NaN where the data cannot bound it.
  double error = kUnknown;
  Flag flag = Flag::too_short;
};

}  // namespace ielp
