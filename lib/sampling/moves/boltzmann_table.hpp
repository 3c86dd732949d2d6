#pragma once

#include <array>
#include <cmath>

#include "lib/sampling/moves/contacts.hpp"

namespace ielp {

/// exp(beta dc), for every change of contacts dc that one local move can make, and 0 for kBlocked.
class BoltzmannTable {
 public:
  explicit BoltzmannTable(double beta) {
    for (int change = kBlocked + 1; change <= -kBlocked; ++change) {
      factors_[change - kBlocked] = std::exp(beta * change);
    }
  }

  double operator()(std::ptrdiff_t change) const { return factors_[change - kBlocked]; }

 private:
  std::array<double, 1 - 2 * kBlocked> factors_{};
};

}  // namespace ielp
