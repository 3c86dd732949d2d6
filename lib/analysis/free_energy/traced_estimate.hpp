#pragma once

#include <map>
#include <span>
#include <utility>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/autocorrelation.hpp"

namespace ielp {

/// An estimate that remembers which slices of time its error comes from. Sums of such estimates
/// get the right error also when they share data, or when swaps tie ladders of different beta.
struct TracedEstimate : Estimate {
  /// By source file and replica: all ladders of those ran through the same rounds.
  std::map<std::pair<int, int>, std::vector<double>> by_run;
  double excess_variance = 0;  ///< what a flag has added, and the slices do not show

  Deviations deviations() const;
};

/// `deviations` has a series for each run of `ladder`, as from `Resampling::by_run`.
TracedEstimate traced(const Estimate& estimate, const Deviations& deviations,
                      const MergedLadder& ladder);

struct Term {
  double factor = 1;
  TracedEstimate estimate;
};

/// The sum of factor times estimate. It takes the flags of the terms that matter to its error.
TracedEstimate sum_of(std::span<const Term> terms);

/// The same with the factors scaled to add up to 1.
TracedEstimate weighted_mean_of(std::vector<Term> terms);

}  // namespace ielp
