#include "lib/analysis/design/ladder_design.hpp"

#include <Eigen/Dense>
#include <algorithm>
#include <cmath>
#include <limits>

namespace ielp {
namespace {

/// Candidates are about this far apart in ln M, or closer if the chains need it.
constexpr double kCandidateSpacing = 0.02;

/// One row for each M: how rho depends on the free parameters there, in units of its error.
Eigen::MatrixXd sensitivities(const DesignGoal& goal, std::span<const int> m) {
  Eigen::MatrixXd rows(m.size(), goal.free.size());
  for (Eigen::Index row = 0; row < rows.rows(); ++row) {
    const CurvePoint point = goal.curve.at(m[row]);
    const double error = std::sqrt(goal.noise(m[row]));
    for (Eigen::Index column = 0; column < rows.cols(); ++column) {
      rows(row, column) = point.gradient[goal.free[column]] / error;
    }
  }
  return rows;
}

/// The inverse square of the part of the wanted column that the others cannot mimic.
double variance_from(Eigen::MatrixXd rows, const DesignGoal& goal) {
  if (rows.rows() < rows.cols()) return std::numeric_limits<double>::infinity();
  const Eigen::Index last = rows.cols() - 1;
  rows.col(std::ranges::find(goal.free, goal.wanted) - goal.free.begin()).swap(rows.col(last));
  return std::pow(Eigen::HouseholderQR<Eigen::MatrixXd>(rows).matrixQR()(last, last), -2);
}

}  // namespace

double design_variance(const DesignGoal& goal, std::span<const int> m) {
  return variance_from(sensitivities(goal, m), goal);
}

std::vector<int> log_spaced(int m_min, int m_max, int chains) {
  std::vector<int> m;
  for (int rung = 0; rung < chains; ++rung) {
    const double share = chains == 1 ? 1 : rung / (chains - 1.0);
    m.push_back(static_cast<int>(std::lround(m_min * std::pow(1.0 * m_max / m_min, share))));
  }
  m.erase(std::unique(m.begin(), m.end()), m.end());
  return m;
}

std::vector<int> design_ladder(const DesignGoal& goal, int m_min, int m_max, int chains) {
  const auto steps = static_cast<int>(std::log(1.0 * m_max / m_min) / kCandidateSpacing);
  std::vector<int> candidates = log_spaced(m_min, m_max, std::max(steps, 8 * chains));
  const auto count = static_cast<int>(candidates.size());
  if (count <= chains) return candidates;
  const Eigen::MatrixXd all = sensitivities(goal, candidates);

  std::vector<int> chosen(chains);
  Eigen::MatrixXd rows(chains, all.cols());
  for (int chain = 0; chain < chains; ++chain) {
    chosen[chain] = chain * (count - 1) / (chains - 1);
    rows.row(chain) = all.row(chosen[chain]);
  }

  // Each chain in turn moves to the best free place, until none gains.
  double best = variance_from(rows, goal);
  for (bool moved = true; moved;) {
    moved = false;
    for (int chain = 0; chain < chains; ++chain) {
      if (chain % 4 == 0) continue;
      for (int place = 0; place < count; ++place) {
        if (std::ranges::count(chosen, place) > 0) continue;
        rows.row(chain) = all.row(place);
        const double variance = variance_from(rows, goal);
        if (!(variance < best * (1 - 1e-4))) continue;
        best = variance;
        chosen[chain] = place;
        moved = true;
      }
      rows.row(chain) = all.row(chosen[chain]);
    }
  }

  std::ranges::sort(chosen);
  for (int& place : chosen) place = candidates[place];
  return chosen;
}

}  // namespace ielp
