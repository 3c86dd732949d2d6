#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/grading.hpp"

// The blocks of a chain as series, and how much each of them counts.
namespace ielp {

/// One element for each block, weighted by its attempts, or by 0 if it has no samples.
Series series_of(std::span<const Block> blocks, Observable observable,
                 std::uint64_t attempts_per_round);

/// The same for each run of the ladder. A run that lacks `m` has an empty series.
std::vector<Series> series_at(const MergedLadder& ladder, int m, Observable observable);

/// Which blocks at `m` sample N clearly better than others. N is sampled most often and is nearly
/// Gaussian, so it alone decides whether samplers differ: other observables `regrade` this.
Grading length_grading(const MergedLadder& ladder, int m);

/// The factors on samples that are counted rather than averaged by effort, such as snapshots.
/// `samples` gives a block's number of them as the weight, and a mean that shows their noise.
Grading sample_grading(const MergedLadder& ladder, int m,
                       const std::function<BlockMean(const Block&)>& samples);

}  // namespace ielp
