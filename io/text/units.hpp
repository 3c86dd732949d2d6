#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ielp {

/// Seconds, from `0.5s`, `30m`, `2h`, `1d`, `1h30m`, or Slurm's `M:S`, `H:M:S`, `D-H`, `D-H:M` and
/// `D-H:M:S`. A bare number is nothing: Slurm would take it for minutes, and most people for
/// seconds.
std::optional<double> parse_duration(std::string_view text);

/// "0.4 s", "12 min", "3.5 h".
std::string format_duration(double seconds);
/// "12 kB", "3.5 GB".
std::string format_bytes(double bytes);

}  // namespace ielp
