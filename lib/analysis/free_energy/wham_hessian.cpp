#include "lib/analysis/free_energy/wham_hessian.hpp"

#include <Eigen/Core>
#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace ielp {
namespace {

Eigen::Map<const Eigen::VectorXd> as_column(std::span<const double> values) {
  return {values.data(), std::ssize(values)};
}

void add_multiple(std::span<double> sum, double factor, std::span<const double> term) {
  Eigen::Map<Eigen::VectorXd>(sum.data(), std::ssize(term)) += factor * as_column(term);
}

std::vector<Prediction> summed_by_group(std::span<const Prediction> chains,
                                        std::span<const std::size_t> group_of) {
  std::vector<Prediction> groups(group_of.back() + 1, {.first = SIZE_MAX, .counts = {}});
  for (std::size_t k = 0; k < chains.size(); ++k) {
    groups[group_of[k]].first = std::min(groups[group_of[k]].first, chains[k].first);
  }
  for (std::size_t k = 0; k < chains.size(); ++k) {
    Prediction& group = groups[group_of[k]];
    group.counts.resize(std::max(group.end(), chains[k].end()) - group.first);
    add_multiple(std::span(group.counts).subspan(chains[k].first - group.first), 1,
                 chains[k].counts);
  }
  return groups;
}

std::vector<std::vector<double>> band_of(std::span<const Prediction> groups,
                                         std::span<const double> inverse_counts, double anchor) {
  std::vector<std::size_t> first_from(groups.size() + 1, inverse_counts.size());
  for (std::size_t k = groups.size(); k-- > 0;) {
    first_from[k] = std::min(first_from[k + 1], groups[k].first);
  }
  std::vector<std::vector<double>> band(groups.size(), {0.0});
  band[0][0] = anchor;
  for (std::size_t k = 0; k < groups.size(); ++k) {
    const Prediction& one = groups[k];
    for (std::size_t l = k + 1; first_from[l] < one.end(); ++l) {
      const Prediction& other = groups[l];
      const std::size_t end = std::min(one.end(), other.end());
      double link = 0;
      for (std::size_t bin = std::max(one.first, other.first); bin < end; ++bin) {
        link += one.counts[bin - one.first] * other.counts[bin - other.first] * inverse_counts[bin];
      }
      band[k].push_back(-link);
      band[k][0] += link;
      band[l][0] += link;
    }
  }
  return band;
}

}  // namespace

double Prediction::dot(std::span<const double> by_bin) const {
  return as_column(counts).dot(as_column(by_bin.subspan(first, counts.size())));
}

void Prediction::add_to(std::span<double> by_bin, double factor) const {
  add_multiple(by_bin.subspan(first), factor, counts);
}

WhamHessian::WhamHessian(std::span<const Prediction> chains, std::span<const std::size_t> group_of,
                         std::span<const double> inverse_counts, double anchor)
    : chains_(chains),
      group_of_(group_of),
      inverse_counts_(inverse_counts),
      anchor_(anchor),
      group_totals_(group_of.back() + 1),
      of_groups_(band_of(summed_by_group(chains, group_of), inverse_counts, anchor)) {
  for (std::size_t k = 0; k < chains.size(); ++k) {
    group_totals_[group_of[k]] += chain_totals_.emplace_back(as_column(chains[k].counts).sum());
  }
}

std::vector<double> WhamHessian::times(std::span<const double> f) const {
  std::vector<double> mean_f(inverse_counts_.size());
  for (std::size_t k = 0; k < f.size(); ++k) chains_[k].add_to(mean_f, f[k]);
  std::ranges::transform(mean_f, inverse_counts_, mean_f.begin(), std::multiplies{});
  std::vector<double> product(f.size());
  for (std::size_t k = 0; k < f.size(); ++k) {
    product[k] = chain_totals_[k] * f[k] - chains_[k].dot(mean_f);
  }
  product[0] += anchor_ * f[0];
  return product;
}

// The groups move as wholes. Within one, a chain that moves alone hardly drags the others along.
std::vector<double> WhamHessian::roughly_solve(std::span<const double> right_side) const {
  std::vector<double> by_group(group_totals_.size());
  for (std::size_t k = 0; k < right_side.size(); ++k) by_group[group_of_[k]] += right_side[k];
  const std::vector<double> shared = of_groups_.solve(by_group);
  std::vector<double> f(right_side.size());
  for (std::size_t k = 0; k < f.size(); ++k) {
    const std::size_t group = group_of_[k];
    f[k] =
        shared[group] + (right_side[k] / chain_totals_[k] - by_group[group] / group_totals_[group]);
  }
  return f;
}

std::vector<double> WhamHessian::solve(const std::vector<double>& right_side) const {
  if (group_totals_.size() == chains_.size()) return of_groups_.solve(right_side);
  constexpr double kRelativeError = 1e-9;
  constexpr int kMostSteps = 10'000;
  std::vector<double> f(right_side.size());
  std::vector<double> residual = right_side;
  std::vector<double> direction = roughly_solve(residual);
  double square = as_column(residual).dot(as_column(direction));
  const double goal = kRelativeError * kRelativeError * square;
  for (int step = 0; step < kMostSteps; ++step) {
    if (square <= goal) return f;
    const std::vector<double> response = times(direction);
    const double length = square / as_column(direction).dot(as_column(response));
    add_multiple(f, length, direction);
    add_multiple(residual, -length, response);
    std::vector<double> next = roughly_solve(residual);
    const double next_square = as_column(residual).dot(as_column(next));
    add_multiple(next, next_square / square, direction);
    direction = std::move(next);
    square = next_square;
  }
  throw std::runtime_error("the histograms could not be joined: a step of WHAM did not converge");
}

}  // namespace ielp
