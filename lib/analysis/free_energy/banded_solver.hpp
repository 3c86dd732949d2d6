#pragma once

#include <memory>
#include <vector>

namespace ielp {

/// Solves linear systems with one symmetric, positive definite, banded matrix.
class BandedSolver {
 public:
  /// `band[i][j]` is the element (i, i + j). Rows may differ in length.
  explicit BandedSolver(const std::vector<std::vector<double>>& band);

  std::vector<double> solve(const std::vector<double>& right_side) const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

}  // namespace ielp
