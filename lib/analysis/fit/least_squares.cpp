#include "lib/analysis/fit/least_squares.hpp"

#include <Eigen/Dense>
#include <cmath>
#include <unsupported/Eigen/NonLinearOptimization>

namespace ielp {
namespace {

using Eigen::Index;
using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr int kMostEvaluations = 1000;
constexpr double kChi2Tolerance = 1e-8;
constexpr double kStepTolerance = 1e-10;
/// Stands for a residual where the curve does not exist, so that the step there is rejected.
constexpr double kForbidden = 1e100;
/// Of columns of unit length: what is left of one, after the others, if it only repeats them.
constexpr double kDependent = 1e-11;

/// The problem as Eigen's port of MINPACK wants it.
class Problem {
 public:
  Problem(std::span<const FitPoint> points, const Curve& start, std::span<const Parameter> varied)
      : points_(points),
        curve_(start),
        varied_(varied),
        pulls_(values()),
        jacobian_(values(), inputs()) {
    evaluate();
  }

  Index inputs() const { return std::ssize(varied_); }
  Index values() const { return std::ssize(points_); }

  int operator()(const VectorXd& x, VectorXd& pulls) {
    move_to(x);
    pulls = pulls_;
    return 0;
  }
  int df(const VectorXd& x, MatrixXd& jacobian) {
    move_to(x);
    jacobian = jacobian_;
    return 0;
  }

  VectorXd position() const {
    VectorXd x(inputs());
    for (Index k = 0; k < inputs(); ++k) x[k] = curve_.values[varied_[k]];
    return x;
  }
  void move_to(const VectorXd& x) {
    if (x == position()) return;
    for (Index k = 0; k < inputs(); ++k) curve_.values[varied_[k]] = x[k];
    evaluate();
  }

  const Curve& curve() const { return curve_; }
  const MatrixXd& jacobian() const { return jacobian_; }
  double chi2() const { return pulls_.squaredNorm(); }

 private:
  void evaluate() {
    for (Index i = 0; i < values(); ++i) {
      const FitPoint& point = points_[i];
      const CurvePoint fitted = curve_.at(point.m);
      const bool exists = std::isfinite(fitted.rho);
      pulls_[i] = exists ? (fitted.rho - point.rho) / point.error : kForbidden;
      for (Index k = 0; k < inputs(); ++k) {
        jacobian_(i, k) = exists ? fitted.gradient[varied_[k]] / point.error : 0;
      }
    }
  }

  std::span<const FitPoint> points_;
  Curve curve_;
  std::span<const Parameter> varied_;
  VectorXd pulls_;
  MatrixXd jacobian_;
};

}  // namespace

Minimum minimize(std::span<const FitPoint> points, const Curve& start,
                 std::span<const Parameter> varied) {
  Problem problem(points, start, varied);
  bool converged = true;
  if (!varied.empty()) {
    Eigen::LevenbergMarquardt<Problem> solver(problem);
    solver.parameters.maxfev = kMostEvaluations;
    solver.parameters.ftol = kChi2Tolerance;
    solver.parameters.xtol = kStepTolerance;
    solver.parameters.factor = 1;
    VectorXd x = problem.position();
    converged = solver.minimize(x) != Eigen::LevenbergMarquardtSpace::TooManyFunctionEvaluation;
    problem.move_to(x);
  }
  return {problem.curve(), problem.chi2(), converged && problem.chi2() < kForbidden};
}

Response linear_response(std::span<const FitPoint> points, const Curve& curve,
                         std::span<const Parameter> varied) {
  if (varied.empty()) return {};
  const Problem problem(points, curve, varied);
  const Index count = problem.inputs();
  MatrixXd columns = problem.jacobian();
  VectorXd scales(count);
  for (Index k = 0; k < count; ++k) {
    scales[k] = columns.col(k).norm();
    if (scales[k] > 0) columns.col(k) /= scales[k];
  }
  Eigen::ColPivHouseholderQR<MatrixXd> qr(columns);
  qr.setThreshold(kDependent);
  const MatrixXd basis = qr.householderQ() * MatrixXd::Identity(problem.values(), count);
  const MatrixXd inverse = qr.matrixQR().topRows(count).triangularView<Eigen::Upper>().solve(
      MatrixXd(basis.transpose()));

  Response response;
  response.parameters.resize(varied.size());
  for (Index k = 0; k < count; ++k) {
    const Index original = qr.colsPermutation().indices()[k];
    for (Index i = 0; i < problem.values(); ++i) {
      response.parameters[original].push_back(qr.rank() == count ? inverse(k, i) / scales[original]
                                                                 : kUnknown);
    }
    if (k < qr.rank()) response.absorbed.emplace_back(basis.col(k).begin(), basis.col(k).end());
  }
  return response;
}

}  // namespace ielp
