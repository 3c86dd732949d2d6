#include "lib/analysis/free_energy/wham.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>

namespace ielp {

Wham::Wham(std::span<const SlicedChain> chains, double fugacity) : chains_(chains) {
  for (const SlicedChain& chain : chains) pooled_.merge(chain.histogram);
  for (const double count : pooled_.counts) inverse_counts_.push_back(count > 0 ? 1 / count : 0);
  for (const SlicedChain& chain : chains) windows_.push_back(window_of(chain, fugacity));
  match_neighbours();
  update_estimate();
  constexpr int kMostSteps = 1000;
  for (int step = 0; step < kMostSteps; ++step) {
    if (newton_step()) return;
  }
  throw std::runtime_error("the histograms could not be joined: WHAM did not converge");
}

// The window is twice as wide as the visited range, so that its ends do not depend on the chance
// of the furthest visits.
Wham::Window Wham::window_of(const SlicedChain& chain, double fugacity) const {
  const int margin = 2 * static_cast<int>(chain.histogram.counts.size() / 2 + 1);
  const int first = std::max(pooled_.first_length, chain.histogram.first_length - margin);
  const int last = std::min({chain.m, last_length(pooled_), last_length(chain.histogram) + margin});
  Window window;
  window.samples = sample_count(chain.histogram);
  window.first = bin_of(first);
  for (int length = first; length <= last; length += 2) {
    window.ln_weight.push_back(length * std::log(fugacity) + std::lgamma(chain.m) -
                               std::lgamma(length) - std::lgamma(chain.m - length + 1));
  }
  window.expected.resize(window.ln_weight.size());
  return window;
}

// A first guess: neighbours agree on Z_N at the length that both visited most.
void Wham::match_neighbours() {
  for (std::size_t k = 1; k < chains_.size(); ++k) {
    const WeightedHistogram& lower = chains_[k - 1].histogram;
    const auto shared = [&](int length) {
      return std::min(count_at(lower, length), count_at(chains_[k].histogram, length));
    };
    int best = lower.first_length;
    for (int length = best; length <= last_length(lower); length += 2) {
      if (shared(length) > shared(best)) best = length;
    }
    const auto ln_z_less_f = [&](std::size_t chain) {
      const Window& window = windows_[chain];
      return std::log(count_at(chains_[chain].histogram, best) / window.samples) -
             window.ln_weight.at(bin_of(best) - window.first);
    };
    windows_[k].f = windows_[k - 1].f + ln_z_less_f(k - 1) - ln_z_less_f(k);
  }
}

void Wham::update_estimate() {
  const auto each_term = [this](auto&& visit) {
    for (Window& window : windows_) {
      for (std::size_t i = 0; i < window.expected.size(); ++i) {
        visit(window.first + i, window.expected[i], window.ln_weight[i] - window.f, window.samples);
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

std::vector<std::vector<double>> Wham::hessian() const {
  std::vector<std::size_t> first_from(windows_.size() + 1, pooled_.counts.size());
  for (std::size_t k = windows_.size(); k-- > 0;) {
    first_from[k] = std::min(first_from[k + 1], windows_[k].first);
  }
  std::vector<std::vector<double>> band(windows_.size(), {0.0});
  band[0][0] = windows_[0].samples;  // holds f_0, since only differences are determined
  for (std::size_t k = 0; k < windows_.size(); ++k) {
    const Window& one = windows_[k];
    for (std::size_t l = k + 1; first_from[l] < one.end(); ++l) {
      const Window& other = windows_[l];
      const std::size_t end = std::min(one.end(), other.end());
      double link = 0;
      for (std::size_t bin = std::max(one.first, other.first); bin < end; ++bin) {
        link += one.expected[bin - one.first] * other.expected[bin - other.first] *
                inverse_counts_[bin];
      }
      band[k].push_back(-link);
      band[k][0] += link;
      band[l][0] += link;
    }
  }
  return band;
}

// Returns whether the f_k have converged.
bool Wham::newton_step() {
  const std::vector<std::vector<double>> band = hessian();
  solver_.emplace(band);
  std::vector<double> excess;
  excess.reserve(windows_.size());
  for (const Window& window : windows_) {
    excess.push_back(
        std::accumulate(window.expected.begin(), window.expected.end(), -window.samples));
  }
  const std::vector<double> step = solver_->solve(excess);

  // The curvature changes by at most exp(strain) along the step, so this damping always descends.
  double strain = 0;
  for (std::size_t k = 0; k < band.size(); ++k) {
    for (std::size_t j = 1; j < band[k].size(); ++j) {
      strain = std::max(strain, std::abs(step[k + j] - step[k]));
    }
  }
  const double damping = strain > 0 ? std::log1p(strain) / strain : 1;
  for (std::size_t k = 0; k < step.size(); ++k) windows_[k].f += damping * step[k];
  update_estimate();
  return strain < 1e-6;
}

std::vector<double> Wham::deviation(std::size_t slice) const {
  // First with the f_k held: the slice's excess over its expected counts, relative to H(N).
  std::vector<double> shift(pooled_.counts.size());
  for (std::size_t k = 0; k < windows_.size(); ++k) {
    const Window& window = windows_[k];
    const WeightedHistogram& part = chains_[k].histograms[slice];
    const double share = sample_count(part) / window.samples;
    for (std::size_t bin = window.first; bin < window.end(); ++bin) {
      const double expected = share * window.expected[bin - window.first];
      shift[bin] += (count_at(part, pooled_.length_at(bin)) - expected) * inverse_counts_[bin];
    }
  }
  // Then the f_k follow, and move every Z_N again.
  std::vector<double> pull;
  pull.reserve(windows_.size());
  for (const Window& window : windows_) {
    pull.push_back(std::inner_product(window.expected.begin(), window.expected.end(),
                                      &shift[window.first], 0.0));
  }
  const std::vector<double> f_shift = solver_->solve(pull);
  for (std::size_t k = 0; k < windows_.size(); ++k) {
    const Window& window = windows_[k];
    for (std::size_t bin = window.first; bin < window.end(); ++bin) {
      shift[bin] += f_shift[k] * window.expected[bin - window.first] * inverse_counts_[bin];
    }
  }
  return shift;
}

}  // namespace ielp
