#include "lib/analysis/free_energy/wham.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

#include "lib/model/elastic.hpp"

namespace ielp {
namespace {

/// Numbers the runs of chains whose distributions of N lie within about half a standard deviation.
/// A step in M adds 1 / (M - N) to the slope of ln w(N), and a histogram has about four bins
/// for each step of that deviation.
std::vector<std::size_t> groups_of_alike(std::span<const SlicedChain> chains) {
  std::vector<std::size_t> group_of;
  double last_m = 0;
  for (const SlicedChain& chain : chains) {
    const bool is_new = chain.m > last_m;
    group_of.push_back(group_of.empty() ? 0 : group_of.back() + (is_new ? 1 : 0));
    if (!is_new) continue;
    last_m = chain.m + 2.0 * (chain.m - commonest_length(chain.histogram)) /
                           static_cast<double>(chain.histogram.counts.size());
  }
  return group_of;
}

}  // namespace

Wham::Wham(std::span<const SlicedChain> chains, double fugacity)
    : chains_(chains), group_of_(groups_of_alike(chains)) {
  for (const SlicedChain& chain : chains) pooled_.merge(chain.histogram);
  for (const double count : pooled_.counts) inverse_counts_.push_back(count > 0 ? 1 / count : 0);
  for (const SlicedChain& chain : chains) add_window(chain, fugacity);
  match_neighbours();
  update_estimate();
  constexpr int kMostSteps = 1000;
  for (int step = 0; step < kMostSteps; ++step) {
    if (!newton_step()) continue;
    update_hessian();
    return;
  }
  throw std::runtime_error("the histograms could not be joined: WHAM did not converge");
}

// The window is twice as wide as the visited range, so that its ends do not depend on the chance
// of the furthest visits.
void Wham::add_window(const SlicedChain& chain, double fugacity) {
  const int margin = 2 * static_cast<int>(chain.histogram.counts.size() / 2 + 1);
  const int first = std::max(pooled_.first_length, chain.histogram.first_length - margin);
  const int last = std::min({chain.m, last_length(pooled_), last_length(chain.histogram) + margin});
  Window& window = windows_.emplace_back();
  window.samples = sample_count(chain.histogram);
  window.ln_weight.reserve((last - first) / 2 + 1);
  for (int length = first; length <= last; length += 2) {
    window.ln_weight.push_back(ln_elastic_weight(fugacity, chain.m, length));
  }
  expected_.push_back({bin_of(first), std::vector<double>(window.ln_weight.size())});
}

// A first guess: the chains share out the pooled samples in the order of their M, and neighbours
// weigh alike where their shares meet. A chain's own histogram would mislead out of equilibrium.
void Wham::match_neighbours() {
  std::size_t bin = 0;
  double taken = 0;  // of that bin
  for (std::size_t k = 1; k < chains_.size(); ++k) {
    taken += windows_[k - 1].samples;
    while (bin + 1 < pooled_.counts.size() && taken >= pooled_.counts[bin]) {
      taken -= pooled_.counts[bin++];
    }
    const std::size_t first = std::max(expected_[k - 1].first, expected_[k].first);
    const std::size_t end = std::min(expected_[k - 1].end(), expected_[k].end());
    const auto ln_weight = [&](std::size_t chain) {
      return windows_[chain].ln_weight.at(std::clamp(bin, first, end - 1) - expected_[chain].first);
    };
    windows_[k].f = windows_[k - 1].f + ln_weight(k) - ln_weight(k - 1);
  }
}

void Wham::update_estimate() {
  const auto each_term = [this](auto&& visit) {
    for (std::size_t k = 0; k < windows_.size(); ++k) {
      const Window& window = windows_[k];
      auto& [first, counts] = expected_[k];
      for (std::size_t i = 0; i < counts.size(); ++i) {
        visit(first + i, counts[i], window.ln_weight[i] - window.f, window.samples);
      }
    }
  };
  const std::size_t bins = pooled_.counts.size();
  std::vector<double> peak(bins, -HUGE_VAL);
  std::vector<double> sum(bins);
  each_term([&](std::size_t bin, double&, double exponent, double) {
    peak[bin] = std::max(peak[bin], exponent);
  });
  each_term([&](std::size_t bin, double& expected, double exponent, double samples) {
    expected = samples * std::exp(exponent - peak[bin]);
    sum[bin] += expected;
  });
  each_term([&](std::size_t bin, double& expected, double, double) {
    expected *= pooled_.counts[bin] / sum[bin];
  });
  ln_z_.resize(bins);
  for (std::size_t bin = 0; bin < bins; ++bin) {
    ln_z_[bin] = std::log(pooled_.counts[bin] / sum[bin]) - peak[bin];
  }
}

void Wham::update_hessian() {
  hessian_.emplace(expected_, group_of_, inverse_counts_, windows_[0].samples);
}

// The most that the step moves two chains apart that share a bin.
double Wham::strain_of(const std::vector<double>& step) const {
  std::vector<double> least(pooled_.counts.size(), HUGE_VAL);
  std::vector<double> most(pooled_.counts.size(), -HUGE_VAL);
  for (std::size_t k = 0; k < step.size(); ++k) {
    for (std::size_t bin = expected_[k].first; bin < expected_[k].end(); ++bin) {
      least[bin] = std::min(least[bin], step[k]);
      most[bin] = std::max(most[bin], step[k]);
    }
  }
  double strain = 0;
  for (std::size_t bin = 0; bin < most.size(); ++bin) {
    strain = std::max(strain, most[bin] - least[bin]);
  }
  return strain;
}

// Returns whether the f_k have converged.
bool Wham::newton_step() {
  std::vector<double> excess;
  excess.reserve(windows_.size());
  for (std::size_t k = 0; k < windows_.size(); ++k) {
    const std::vector<double>& counts = expected_[k].counts;
    excess.push_back(std::accumulate(counts.begin(), counts.end(), -windows_[k].samples));
  }
  update_hessian();
  const std::vector<double> step = hessian_->solve(excess);

  // The curvature changes by at most exp(strain) along the step, so this damping always descends.
  const double strain = strain_of(step);
  const double damping = strain > 0 ? std::log1p(strain) / strain : 1;
  for (std::size_t k = 0; k < step.size(); ++k) windows_[k].f += damping * step[k];
  update_estimate();
  return strain < 1e-6;
}

std::vector<double> Wham::deviation(std::size_t slice) const {
  // First with the f_k held: the slice's excess over its expected counts, relative to H(N).
  std::vector<double> excess(pooled_.counts.size());
  for (std::size_t k = 0; k < windows_.size(); ++k) {
    const WeightedHistogram part = chains_[k].histogram_of(slice);
    expected_[k].add_to(excess, -sample_count(part) / windows_[k].samples);
    for (std::size_t i = 0; i < part.counts.size(); ++i) {
      excess[bin_of(part.length_at(i))] += part.counts[i];
    }
  }
  std::vector<double> shift(excess.size());
  std::ranges::transform(excess, inverse_counts_, shift.begin(), std::multiplies{});
  // Then the f_k follow, and move every Z_N again.
  std::vector<double> pull;
  pull.reserve(expected_.size());
  for (const Prediction& expected : expected_) pull.push_back(expected.dot(shift));
  const std::vector<double> f_shift = hessian_->solve(pull);
  for (std::size_t k = 0; k < expected_.size(); ++k) expected_[k].add_to(excess, f_shift[k]);
  std::ranges::transform(excess, inverse_counts_, shift.begin(), std::multiplies{});
  return shift;
}

}  // namespace ielp
