#pragma once

#include <span>
#include <vector>

#include "lib/base/stats/autocorrelation.hpp"
#include "lib/base/stats/estimate.hpp"

namespace ielp {

/// In standard errors. A campaign makes a thousand such tests, with errors that are themselves
/// noisy.
inline constexpr double kSignificant = 5;

/// One observable over one block of time.
struct BlockMean {
  double weight = 0;    ///< in proportion to the work done, times its precision
  double duration = 0;  ///< in the unit that tau is wanted in
  double mean = 0;
  double variance = 0;  ///< of the samples within the block
};

/// The consecutive blocks of one run.
using Series = std::vector<BlockMean>;

/// The mean of one observable over independent runs, with its diagnostics.
struct SeriesSummary : Estimate {
  double rough_error = kUnknown;  ///< before any widening; for weights only
  double tau = kUnknown;          ///< integrated: effective samples = duration / (2 tau)
  double effective_samples = kUnknown;
  double r_hat = kUnknown;  ///< across the halves of all runs
  double drift = kUnknown;  ///< last half minus first quarter, in standard errors
};

/// The one block that these make together.
BlockMean pooled(std::span<const BlockMean> blocks);

/// The same for several runs, of which some may be empty.
BlockMean pooled(std::span<const Series> runs);

/// The deviations of the mean of `blocks`, about a straight line through them if `detrended`.
std::vector<double> deviations_of(std::span<const BlockMean> blocks, bool detrended);

/// The noise of the mean of all the runs.
Fluctuation fluctuation_of_mean(std::span<const Series> runs);

SeriesSummary summarize(std::span<const Series> runs);

}  // namespace ielp
