#pragma once

#include <span>
#include <vector>

#include "lib/analysis/free_energy/banded_solver.hpp"

namespace ielp {

/// The histogram that WHAM predicts for one chain, over the bins in which it takes part.
struct Prediction {
  std::size_t first = 0;
  std::vector<double> counts;

  std::size_t end() const { return first + counts.size(); }
  /// The sum of the counts, each times the element of `by_bin` that belongs to it.
  double dot(std::span<const double> by_bin) const;
  void add_to(std::span<double> by_bin, double factor) const;
};

/// Solves linear systems with the Hessian of WHAM in the f_k.
///
/// Two chains are linked wherever their lengths overlap, so the matrix of a dense ladder has a band
/// of hundreds. It is therefore formed only for groups of chains that are nearly alike, and that
/// solution guides conjugate gradients, which need only the predictions. With one chain in each
/// group it is the answer.
class WhamHessian {
 public:
  /// `group_of` ascends from 0 without gaps. `inverse_counts` is 1 / H(N) by bin. All three must
  /// outlive this object, unchanged. Only differences of the f_k are determined, so `anchor` is
  /// added to the first diagonal element.
  WhamHessian(std::span<const Prediction> chains, std::span<const std::size_t> group_of,
              std::span<const double> inverse_counts, double anchor);

  std::vector<double> solve(const std::vector<double>& right_side) const;

 private:
  std::vector<double> times(std::span<const double> f) const;
  std::vector<double> roughly_solve(std::span<const double> right_side) const;

  std::span<const Prediction> chains_;
  std::span<const std::size_t> group_of_;
  std::span<const double> inverse_counts_;
  double anchor_;
  std::vector<double> chain_totals_;
  std::vector<double> group_totals_;
  BandedSolver of_groups_;
};

}  // namespace ielp
