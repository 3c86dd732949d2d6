#include "io/table/plain_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ielp {

std::string with_error(double value, double error) {
  if (!std::isfinite(error)) return fmt::format("{:.6g}(?)", value);
  if (error <= 0) return fmt::format("{:.7g}", value);
  if (error >= 1e5) return fmt::format("{:.2g}({:.2g})", value, error);
  // An error of 0.0996 rounds to 0.10, whose second digit is one place further left.
  const int decimals = std::max(0, 1 - static_cast<int>(std::floor(std::log10(error / 0.995))));
  if (error >= 0.995) return fmt::format("{:.{}f}({:.{}f})", value, decimals, error, decimals);
  return fmt::format("{:.{}f}({:.0f})", value, decimals, error * std::pow(10.0, decimals));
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
