#include "io/figure/axis_scale.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ielp {
namespace {

constexpr double kMargin = 0.05;

double most_intervals(bool narrow) { return narrow ? 4 : 6; }

/// The shortest round step that does not crowd the labels, or a shorter one if only one would show.
double round_step(const AxisScale& scale, bool narrow) {
  const double least = (scale.max - scale.min) / most_intervals(narrow);
  const double power = std::pow(10, std::floor(std::log10(least)));
  double step = power;
  for (const double factor : {2, 5, 10}) {
    const double next = factor * power;
    if (step >= least || std::floor(scale.max / next) <= std::ceil(scale.min / next)) break;
    step = next;
  }
  return step;
}

/// Over few decades the ticks are plain numbers, and over many they are powers of ten.
void add_log_ticks(AxisScale& scale, bool narrow) {
  const double decades = std::log10(scale.max / scale.min);
  const int stride = static_cast<int>(std::ceil(decades / most_intervals(narrow)));
  const auto is_labelled = [&](int digit) {
    return decades < 2 && (narrow && decades > 1 ? digit == 3 : digit == 2 || digit == 5);
  };
  const bool plain = scale.min > 2e-4 && scale.max < 1e5;
  for (int power = std::floor(std::log10(scale.min)); power <= std::log10(scale.max); ++power) {
    for (int digit = 1; digit < (stride == 1 ? 10 : 2); ++digit) {
      const double value = digit * std::pow(10, power);
      std::string label;
      if (digit == 1 ? power % stride == 0 : is_labelled(digit)) {
        label = plain        ? fmt::format("{:g}", value)
                : digit == 1 ? fmt::format("10^{{{}}}", power)
                             : fmt::format("{}×10^{{{}}}", digit, power);
      }
      if (value >= scale.min && value <= scale.max) scale.ticks.emplace_back(label, value);
    }
  }
}

}  // namespace

AxisScale scale_axis(const Axis& axis, std::vector<double> values, bool narrow) {
  std::erase_if(values, [&](double value) { return axis.log && value <= 0; });
  for (const auto& limit : {axis.min, axis.max}) {
    if (limit) values.push_back(*limit);
  }
  if (values.empty()) values.push_back(1);
  const auto to_axis = [&](double value) { return axis.log ? std::log(value) : value; };
  const auto from_axis = [&](double place) { return axis.log ? std::exp(place) : place; };
  const double low = to_axis(axis.min.value_or(std::ranges::min(values)));
  const double high = to_axis(axis.max.value_or(std::ranges::max(values)));

  AxisScale scale;
  if (high - low > 1e-9 * std::abs(high)) {
    scale.min = axis.min.value_or(from_axis(low - kMargin * (high - low)));
    scale.max = axis.max.value_or(from_axis(high + kMargin * (high - low)));
  } else {
    const double room = axis.log || low == 0 ? 1 : std::abs(low) / 10;
    scale.min = axis.min.value_or(from_axis(low - room));
    scale.max = from_axis(high + room);
  }

  for (const double tick : axis.ticks) {
    scale.ticks.emplace_back(fmt::format("{}{:g}", tick < 0 ? "−" : "", std::abs(tick)), tick);
  }
  if (!scale.ticks.empty()) return scale;
  if (axis.log && scale.max > 5 * scale.min) {
    add_log_ticks(scale, narrow);
    return scale;
  }
  const double step = round_step(scale, narrow);
  if (!axis.log) scale.step = step;
  for (auto i = std::llround(std::ceil(scale.min / step)); axis.log && i * step <= scale.max; ++i) {
    scale.ticks.emplace_back(fmt::format("{:g}", i * step), i * step);
  }
  return scale;
}

}  // namespace ielp
