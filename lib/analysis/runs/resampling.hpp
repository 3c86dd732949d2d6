#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/autocorrelation.hpp"

namespace ielp {

/// Consecutive blocks of one run, across all of its chains.
struct TimeSlice {
  std::size_t run = 0;  ///< indexes `MergedLadder::runs`
  std::size_t first_block = 0;
  std::size_t end_block = 0;  ///< one past the last
  double share = 0;           ///< of the weight of all slices

  bool holds(std::size_t run_index, std::size_t block) const {
    return run_index == run && block >= first_block && block < end_block;
  }
};

/// Errors of anything computed from a ladder. Compute it from all the data, then once without each
/// slice, and hand the values to `jackknife`. A slice spans the ladder, which allows for swaps, and
/// slices need not be longer than tau: the correlation between them is measured and included.
class Resampling {
 public:
  /// About `slices` in all, and at least two for each run that has the blocks. With fewer
  /// than 32, sound errors are often flagged as short.
  explicit Resampling(const MergedLadder& ladder, std::size_t slices = 128);
  /// Over the blocks that `measured` is true of, for what was not measured all the time.
  Resampling(const MergedLadder& ladder, bool (*measured)(const Block&), std::size_t slices = 128);

  /// By run, then time. Empty if nothing was measured yet.
  const std::vector<TimeSlice>& slices() const { return slices_; }

  /// `without[i]` is the value when slice i is left out. If one is not finite, the error is NaN.
  Estimate jackknife(double value, std::span<const double> without) const;

  /// Splits one number per slice into the series of each run.
  Deviations by_run(std::span<const double> per_slice) const;

 private:
  std::vector<TimeSlice> slices_;
};

}  // namespace ielp
