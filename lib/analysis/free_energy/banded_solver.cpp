#include "lib/analysis/free_energy/banded_solver.hpp"

#include <Eigen/SparseCholesky>
#include <stdexcept>

namespace ielp {

using Sparse = Eigen::SparseMatrix<double>;

// In the natural order the factors stay inside the band.
struct BandedSolver::Factors
    : Eigen::SimplicialLDLT<Sparse, Eigen::Lower, Eigen::NaturalOrdering<int>> {};

BandedSolver::BandedSolver(const std::vector<std::vector<double>>& band) {
  const auto size = std::ssize(band);
  Sparse matrix(size, size);
  for (Eigen::Index i = 0; i < size; ++i) {
    matrix.startVec(i);
    for (Eigen::Index j = 0; j < std::ssize(band[i]); ++j) matrix.insertBack(i + j, i) = band[i][j];
  }
  matrix.finalize();
  const auto factors = std::make_shared<Factors>();
  factors->compute(matrix);
  if (factors->info() != Eigen::Success) throw std::runtime_error("a banded matrix is singular");
  factors_ = factors;
}

std::vector<double> BandedSolver::solve(const std::vector<double>& right_side) const {
  const Eigen::VectorXd solution =
      factors_->solve(Eigen::Map<const Eigen::VectorXd>(right_side.data(), std::ssize(right_side)));
  return {solution.data(), solution.data() + solution.size()};
}

}  // namespace ielp
