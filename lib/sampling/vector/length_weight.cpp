#include "lib/sampling/vector/length_weight.hpp"

#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

constexpr LogWeight kNever = -(LogWeight{1} << 62);

}  // namespace

LengthWeight::LengthWeight(const Weight& weight, int m, int anchors, double price)
    : log_weights_(bytes_for(m) / sizeof(LogWeight), kNever) {
  const double factor = std::exp(price) * weight.for_two_steps();
  LogWeight* entry = &log_weights_[kMargin + kShortestRing / 2];
  *entry = 0;
  for (int length = kShortestRing; length + 2 <= m; length += 2, ++entry) {
    // The growth ratio is that of a ring with a marked bond, and here its anchors are marked.
    entry[1] = entry[0] + to_log_weight(factor * weight.for_growth(m, length)) +
               static_cast<LogWeight>((1 - anchors) * std::log1p(2.0 / length) * kUnitsPerLn);
  }
}

}  // namespace ielp
