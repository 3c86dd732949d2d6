#include "io/figure/extent.hpp"

#include <algorithm>
#include <cmath>

namespace ielp {
namespace {

std::vector<double> finite(const std::vector<PlotSeries>& series, double Datum::*field) {
  std::vector<double> values;
  for (const PlotSeries& one : series) {
    for (const Datum& datum : one.data) {
      if (std::isfinite(datum.*field)) values.push_back(datum.*field);
    }
  }
  return values;
}

}  // namespace

std::vector<double> x_extent(const std::vector<PlotSeries>& series) {
  return finite(series, &Datum::x);
}

std::vector<double> y_extent(const std::vector<PlotSeries>& series, bool log) {
  std::vector<double> values = finite(series, &Datum::y);
  std::vector<double> errors = finite(series, &Datum::error);
  std::erase(errors, 0);
  if (values.empty() || errors.empty()) return values;
  std::ranges::sort(errors);
  const auto [lowest, highest] = std::ranges::minmax(values);
  const double longest = std::max((highest - lowest) / 2, 2 * errors[errors.size() / 2]);
  for (const PlotSeries& one : series) {
    for (const auto& [x, y, error] : one.data) {
      if (!std::isfinite(y + error)) continue;
      const double bar = std::min(error, longest);
      values.insert(values.end(), {y + bar, log ? std::max(y - bar, y / 3) : y - bar});
    }
  }
  return values;
}

}  // namespace ielp
