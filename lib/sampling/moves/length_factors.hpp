#pragma once

#include <algorithm>
#include <array>
#include <bit>

#include "lib/geometry/ring/polygon.hpp"
#include "lib/model/weight.hpp"
#include "lib/sampling/moves/contacts.hpp"

namespace ielp {

/// The part of each local move's Metropolis ratio that depends on N, tabulated near the ring's
/// length, so that an attempt needs no division. `Factor` is made from a double.
template <class Factor>
class LengthFactors {
 public:
  using Row = std::array<Factor, std::bit_ceil(unsigned{kLocalMoves})>;

  /// The rows may be followed this many places either way from the one that `at` returns.
  static constexpr int kReach = 32;

  /// Shrinking is proposed `shrink_odds` times as often as growing.
  LengthFactors(const Weight& weight, double shrink_odds)
      : scale_(weight.for_two_steps() * shrink_odds) {}

  /// The row for `length`. The next one is for `length` + 2.
  const Row* at(const Weight& weight, int m, int length) {
    if (m != m_ || std::abs(length - centre_) > 2 * (kCentreRow - kReach)) {
      tabulate(weight, m, length);
    }
    return &rows_[kCentreRow + (length - centre_) / 2];
  }

 private:
  static constexpr int kCentreRow = 72;

  void tabulate(const Weight& weight, int m, int centre) {
    m_ = m;
    centre_ = centre;
    for (int row = 0; row < std::ssize(rows_); ++row) {
      const int length = centre + 2 * (row - kCentreRow);
      if (length < kShortestRing || length > m) continue;
      rows_[row][kGrow] = length + 2 > m ? 0 : scale_ * weight.for_growth(m, length);
      rows_[row][kShrink] =
          length == kShortestRing ? 0 : 1 / (scale_ * weight.for_growth(m, length - 2));
      rows_[row][kFlip] = 1.0;
    }
  }

  double scale_;
  int m_ = 0;
  int centre_ = 0;
  std::array<Row, 2 * kCentreRow + 1> rows_{};
};

}  // namespace ielp
