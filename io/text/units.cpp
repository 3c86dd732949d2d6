#include "io/text/units.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <utility>

#include "io/text/text_file.hpp"

namespace ielp {
namespace {

constexpr double kMinute = 60;
constexpr double kHour = 3600;
constexpr double kDay = 86400;

/// Removes an unsigned number from the front of `text`.
std::optional<double> take_number(std::string_view& text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || std::signbit(value) || !std::isfinite(value)) return std::nullopt;
  text.remove_prefix(end - text.data());
  return value;
}

std::optional<double> parse_with_units(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, double>, 7> kUnits = {{{"ms", 1e-3},
                                                                          {"sec", 1},
                                                                          {"s", 1},
                                                                          {"min", kMinute},
                                                                          {"m", kMinute},
                                                                          {"h", kHour},
                                                                          {"d", kDay}}};
  double seconds = 0;
  do {
    const std::optional<double> count = take_number(text);
    text = trim(text);
    const auto* unit = std::ranges::find_if(
        kUnits, [text](const auto& known) { return text.starts_with(known.first); });
    if (!count || unit == kUnits.end()) return std::nullopt;
    seconds += *count * unit->second;
    text = trim(text.substr(unit->first.size()));
  } while (!text.empty());
  return seconds;
}

std::optional<double> parse_slurm_time(std::string_view text) {
  constexpr std::array kFields = {kDay, kHour, kMinute, 1.0};
  const bool has_days = text.find('-') != std::string_view::npos;
  const auto colons = std::ranges::count(text, ':');
  if (colons > 2 || (colons == 0 && !has_days)) return std::nullopt;
  double seconds = 0;
  for (auto field = has_days ? 0 : 3 - colons; field < std::ssize(kFields); ++field) {
    const std::optional<double> count = take_number(text);
    if (!count) break;
    seconds += *count * kFields[field];
    if (text.empty()) return field == 0 ? std::nullopt : std::optional(seconds);
    if (text.front() != (field == 0 ? '-' : ':')) break;
    text.remove_prefix(1);
  }
  return std::nullopt;
}

std::string with_unit(double value, std::string_view unit) {
  return fmt::format("{:.{}f} {}", value, value < 9.95 ? 1 : 0, unit);
}

}  // namespace

std::optional<double> parse_duration(std::string_view text) {
  const std::string lower = to_lower(trim(text));
  std::optional<double> seconds = parse_with_units(lower);
  if (!seconds) seconds = parse_slurm_time(lower);
  return seconds && std::isfinite(*seconds) ? seconds : std::nullopt;
}

std::string format_duration(double seconds) {
  if (seconds < 100) return with_unit(seconds, "s");
  if (seconds < 100 * kMinute) return with_unit(seconds / kMinute, "min");
  return seconds < 2 * kDay ? with_unit(seconds / kHour, "h") : with_unit(seconds / kDay, "days");
}

std::string format_bytes(double bytes) {
  for (const char* unit : {"kB", "MB", "GB"}) {
    bytes /= 1000;
    if (bytes < 999.5) return with_unit(bytes, unit);
  }
  return with_unit(bytes / 1000, "TB");
}

}  // namespace ielp
