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

/// 0 if no point has a bar.
double median_error(const std::vector<PlotSeries>& series) {
  std::vector<double> errors = finite(series, &Datum::error);
  std::erase(errors, 0);
  std::ranges::sort(errors);
  return errors.empty() ? 0 : errors[errors.size() / 2];
}

}  // namespace

std::vector<double> x_extent(const std::vector<PlotSeries>& series) {
  return finite(series, &Datum::x);
}

std::vector<double> y_extent(const std::vector<PlotSeries>& series, bool log) {
  std::vector<double> values = finite(series, &Datum::y);
  const double usual = median_error(series);
  if (values.empty() || usual == 0) return values;
  const auto [lowest, highest] = std::ranges::minmax(values);
  for (const PlotSeries& one : series) {
    // Wide bars are meant to be longer than the rest, so they are judged among themselves.
    const double longest = std::max(
        (highest - lowest) / 2, 2 * (one.mark == Mark::wide_bars ? median_error({one}) : usual));
    for (const auto& [x, y, error] : one.data) {
      if (!std::isfinite(y + error)) continue;
      const double bar = std::min(error, longest);
      values.insert(values.end(), {y + bar, log ? std::max(y - bar, y / 3) : y - bar});
    }
  }
  return values;
}

}  // namespace ielp
