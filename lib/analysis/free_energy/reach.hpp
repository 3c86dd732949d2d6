#pragma once

#include "lib/analysis/free_energy/sliced_chain.hpp"
#include "lib/base/stats/series.hpp"

namespace ielp {

/// How often each number of contacts occurs among a chain's snapshots.
struct ContactCounts {
  int fewest = 0;
  std::vector<double> counts;

  explicit ContactCounts(const SlicedChain& chain);

  /// exp(shift c) for each element of `counts`, scaled so that the largest is 1.
  std::vector<double> weights(double shift) const;

  /// Kish's (sum w)^2 / (n sum w^2): the share of the snapshots that still count under the weights.
  double effective_share(double shift) const;

  /// What the snapshots are worth, given the `series` of the contacts. 0 if that has no error.
  double independent_samples(const SeriesSummary& series) const;

  /// The largest change of beta, upwards if `direction` is 1 and downwards if -1, that these
  /// snapshots support if they are worth `independent_samples`.
  double reach(int direction, double independent_samples) const;
};

/// How much a ladder at `own` that reaches from `lowest` to `highest` counts at `beta`: 1 at `own`,
/// falling smoothly to nearly 0 at the ends, where it decides only if it is alone.
double presence(double beta, double lowest, double own, double highest);

/// The multiples of a round step from `lowest` to `highest`. The step is the longest that fits
/// `fewest_steps` times, and they are the doubles that users would type.
std::vector<double> round_betas(double lowest, double highest, int fewest_steps,
                                bool also_negative);

inline constexpr double kFewestEffectiveSamples = 50;
/// The weights that set the error lie twice as far into the tail as those that set the value, and
/// below this share no run of a usual length has been there.
inline constexpr double kSmallestEffectiveShare = 0.2;
/// A small ring's few values of c cannot show what lies beyond the largest one seen.
inline constexpr double kLargestShift = 0.3;

}  // namespace ielp
