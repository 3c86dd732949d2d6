#pragma once

namespace ielp {

/// The ratio of weights between N + 2 and N, for a ring with one of its bonds marked.
using GrowthRatio = double (*)(int m, int length);

/// That of the weight C(M-1, N-1) / N, which the paper calls q(M, N).
inline double elastic_growth_ratio(int m, int length) {
  const double stored = m - length;
  return stored < 2 ? 0 : stored * (stored - 1) / ((length + 1.0) * (length + 2.0));
}

}  // namespace ielp
