#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "lib/base/random/generator.hpp"
#include "lib/model/weight.hpp"

namespace ielp {

/// The logarithm of a weight, in units of 2^-36. The test of a step waits for it, and integers
/// take a third as long.
using LogWeight = std::int64_t;
inline constexpr double kUnitsPerLn = 0x1p36;

inline LogWeight to_log_weight(double weight) {
  return static_cast<LogWeight>(std::log(weight) * kUnitsPerLn);
}

/// The demons pay a fixed price for two steps, but the weight K^N C(M-1, N-1) is not exponential in
/// N. One Metropolis test on a whole step corrects for the rest.
class LengthWeight {
 public:
  /// `price` is the energy that the lanes' demons pay for two more steps. The ring has that many
  /// `anchors`.
  LengthWeight(const Weight& weight, int m, int anchors, double price);

  static std::size_t bytes_for(int m) { return (m / 2 + 2 * kMargin) * sizeof(LogWeight); }

  /// Its entry for N + 2 follows. Lengths that one step can propose but no ring has never pass.
  const LogWeight* log_weight(int length) const { return &log_weights_[kMargin + length / 2]; }
  int length_at(const LogWeight* entry) const {
    return 2 * static_cast<int>(entry - log_weight(0));
  }

 private:
  static constexpr int kMargin = 257;

  std::vector<LogWeight> log_weights_;
};

/// Metropolis tests that need a random number only when one fails. Each loss of log weight is taken
/// from an exponentially distributed reserve. What is left after a test that passes is again so
/// distributed, so the tests are independent.
class Metropolis {
 public:
  void start(Generator& random) { reserve_ = -to_log_weight(random.unit() + 0x1p-54); }

  bool passes(LogWeight log_ratio, Generator& random) {
    reserve_ += std::min<LogWeight>(0, log_ratio);
    if (reserve_ >= 0) [[likely]] {
      return true;
    }
    start(random);
    return false;
  }

 private:
  LogWeight reserve_ = 0;
};

}  // namespace ielp
