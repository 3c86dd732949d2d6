#pragma once

#include <cstdint>
#include <random>
#include <span>
#include <vector>

#include "lib/analysis/fit/curve.hpp"
#include "lib/record/result.hpp"

// Made-up data whose statistics are known exactly.
namespace ielp::testing {

/// A stationary AR(1) series of unit variance and integrated autocorrelation time `tau`.
std::vector<double> autoregressive(std::mt19937_64& random, std::size_t count, double tau);

/// A finished run in which rho scatters about `truth`, with one round to a block.
struct SyntheticRun {
  Curve truth{.values = {6.68, 1.06, 0, 1, 0, 0.5}};
  double beta = 0.5;
  std::vector<int> m;
  std::uint64_t seed = 1;
  int replicas = 1;
  std::size_t blocks = 128;
  double noise = 0.01;           ///< of the mean N of a block, over sqrt(M)
  double tau = 0.5;              ///< in blocks
  double neighbour_tie = 0;      ///< the correlation of neighbouring chains, as swaps cause it
  std::size_t noisy_blocks = 0;  ///< at the start, as a worse sampler makes them
  double excess_variance = 1;    ///< of those over the others
  double within_block = 0;       ///< the variance of the samples in a block, in units of noise^2 M

  Result result() const;
};

/// Compares the scatter of estimates over many seeds with the errors that they claim.
class Calibration {
 public:
  /// An estimate that has no error is not counted.
  void add(double value, double error);

  double count() const { return static_cast<double>(values_.size()); }
  double mean() const;
  double scatter() const;
  /// The scatter over the root mean square of the errors.
  double ratio() const;

 private:
  std::vector<double> values_;
  double variance_sum_ = 0;
};

double share_below(std::span<const double> values, double limit);

}  // namespace ielp::testing
