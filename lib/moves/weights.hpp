#pragma once

#include <array>
#include <cmath>

#include "lib/ring/step.hpp"

namespace ielp {

struct Ratio {
  double numerator;
  double denominator;
};

/// The weight C(M-1, N-1) / N of a ring with one of its N bonds marked.
struct ElasticWeight {
  /// Its ratio between N + 2 and N, which the paper calls q(M, N).
  static Ratio growth(int m, int length) {
    const double stored = m - length;
    return {stored * (stored - 1), (length + 1.0) * (length + 2.0)};
  }
};

/// exp(offset + beta dc), for every change of contacts dc that one local move can make.
class BoltzmannTable {
 public:
  explicit BoltzmannTable(double beta, double offset = 0) {
    for (int change = -kLargest; change <= kLargest; ++change) {
      factors_[change + kLargest] = std::exp(offset + beta * change);
    }
  }

  double operator()(int change) const { return factors_[change + kLargest]; }

 private:
  static constexpr int kLargest = 4 * kMaxDimension;
  std::array<double, 2 * kLargest + 1> factors_{};
};

}  // namespace ielp
