#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lib/analysis/free_energy/sliced_chain.hpp"
#include "lib/analysis/free_energy/wham_hessian.hpp"

namespace ielp {

/// The weighted histogram analysis method: the Z_N that make a ladder's histograms most likely.
///
/// Chain k has n_k samples and the weight w_k(N) = K^N C(M_k - 1, N - 1). With H(N) the sum of the
/// histograms, Z_N = H(N) / sum_k n_k w_k(N) exp(-f_k), where exp(f_k) = sum_N Z_N w_k(N). Newton's
/// method finds the f_k. A chain takes part only near the lengths that it visited, so the cost
/// is linear in the number of chains.
class Wham {
 public:
  /// Neighbouring histograms must overlap. The chains must outlive this object.
  Wham(std::span<const SlicedChain> chains, double fugacity);
  Wham(const Wham&) = delete;  // the Hessian points into it
  Wham& operator=(const Wham&) = delete;

  /// H(N). Every vector by length has the bins of this histogram.
  const WeightedHistogram& pooled() const { return pooled_; }

  /// By length, up to a constant; not finite where H(N) = 0.
  const std::vector<double>& ln_z() const { return ln_z_; }

  /// By length: what one slice of time adds to the error of ln Z_N, up to a constant. To first
  /// order, that is how far ln Z_N falls when the slice is left out of every chain.
  std::vector<double> deviation(std::size_t slice) const;

  std::size_t bin_of(int length) const { return (length - pooled_.first_length) / 2; }

 private:
  struct Window {
    double samples = 0;
    double f = 0;
    std::vector<double> ln_weight;  ///< over the bins of the chain's prediction
  };

  void add_window(const SlicedChain& chain, double fugacity);
  void match_neighbours();
  void update_estimate();
  void update_hessian();
  double strain_of(const std::vector<double>& step) const;
  bool newton_step();

  std::span<const SlicedChain> chains_;
  WeightedHistogram pooled_;
  std::vector<double> inverse_counts_;  ///< 1 / H(N), and 0 where H(N) = 0
  std::vector<Window> windows_;
  std::vector<Prediction> expected_;  ///< n_k p_k(N), by the current Z_N
  std::vector<std::size_t> group_of_;
  std::vector<double> ln_z_;
  std::optional<WhamHessian> hessian_;
};

}  // namespace ielp
