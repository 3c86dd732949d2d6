#pragma once

#include <algorithm>
#include <cmath>

// The elastic factor K^N C(M-1, N-1), which counts the ways to store M monomers on N steps.
namespace ielp {

inline double ln_elastic_weight(double fugacity, int m, int length) {
  return length * std::log(fugacity) + std::lgamma(m) - std::lgamma(length) -
         std::lgamma(m - length + 1);
}

/// The ratio of weights between N + 2 and N at K = 1, for a ring with one of its bonds marked.
using GrowthRatio = double (*)(int m, int length);

/// That of the weight C(M-1, N-1) / N, which the paper calls q(M, N).
inline double elastic_growth_ratio(int m, int length) {
  const double stored = m - length;
  return stored < 2 ? 0 : stored * (stored - 1) / ((length + 1.0) * (length + 2.0));
}

/// What trading rings does to the weights of two chains: (M-N)! (M'-N')! / ((M-N')! (M'-N)!) for
/// M < M', and zero if N' exceeds M.
inline double swap_ratio(int m, int length, int upper_m, int upper_length) {
  if (upper_length > m) return 0;
  // A plain product rounds alike on every node, where lgamma need not, and cancels no digits.
  double product = 1;
  for (int n = std::min(length, upper_length); n < std::max(length, upper_length); ++n) {
    product *= static_cast<double>(m - n) / (upper_m - n);
    if (product < 1e-300) break;
  }
  return length < upper_length ? product : 1 / product;
}

}  // namespace ielp
