#include "io/table/plain_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ielp {
namespace {

/// The power of ten of the second digit of `error`. 0.0996 rounds to 0.10, one place further left.
int last_place(double error) { return static_cast<int>(std::floor(std::log10(error / 0.995))) - 1; }

std::string rounded(double number, int place) {
  const double unit = std::pow(10.0, place);
  if (std::abs(number) < unit / 2) number = 0;  // never "-0.0"
  if (place > 0) number = std::round(number / unit) * unit;
  return fmt::format("{:.{}f}", number, std::max(0, -place));
}

}  // namespace

std::string with_error(double value, double error) {
  if (!std::isfinite(error) || !std::isfinite(value)) return fmt::format("{:.6g}(?)", value);
  if (error <= 0) return fmt::format("{:.7g}", value);
  const bool swamped = error > std::abs(value);
  int place = last_place(error);
  std::string power;
  if (place > 1) {
    const int exponent = last_place(std::max(error, std::abs(value))) + 1;
    value /= std::pow(10.0, exponent);
    error /= std::pow(10.0, exponent);
    place -= exponent;
    power = fmt::format("e{}", exponent);
  }
  if (swamped) {
    const std::string both = rounded(value, place) + " +/- " + rounded(error, place);
    return power.empty() ? both : "(" + both + ")" + power;
  }
  const std::string digits =
      place < -1 ? rounded(error * std::pow(10.0, -place), 0) : rounded(error, place);
  return rounded(value, place) + "(" + digits + ")" + power;
}

std::string aligned(const std::vector<std::vector<std::string>>& rows) {
  std::vector<std::size_t> widths;
  for (const auto& row : rows) {
    widths.resize(std::max(widths.size(), row.size()));
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], row[i].size());
  }
  std::string text;
  for (const auto& row : rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) line += fmt::format("  {:{}} ", row[i], widths[i]);
    text += line.substr(0, line.find_last_not_of(' ') + 1) + "\n";
  }
  return text;
}

}  // namespace ielp
