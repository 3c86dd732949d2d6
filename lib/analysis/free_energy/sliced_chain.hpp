#pragma once

#include <span>
#include <vector>

#include "lib/analysis/free_energy/weighted_histogram.hpp"
#include "lib/analysis/runs/resampling.hpp"

namespace ielp {

/// The samples of one block, which belong to the ladder, and how much each of them counts.
struct WeightedBlock {
  std::span<const Snapshot> snapshots;
  double weight = 1;  ///< of a snapshot
  const LengthHistogram* lengths = nullptr;
  double length_weight = 1;
};

/// Everything that was sampled at one M, in all runs, by slice of time. Samples count less where
/// their sampler was clearly noisier.
struct SlicedChain {
  int m = 0;
  WeightedHistogram histogram;
  std::vector<std::vector<WeightedBlock>> blocks;  ///< of each slice

  /// Made when it is asked for, since histograms are most of a result's memory.
  WeightedHistogram histogram_of(std::size_t slice) const;
};

/// The chains that have samples, ascending in M.
std::vector<SlicedChain> slice_chains(const MergedLadder& ladder, const Resampling& resampling);

double sample_count(const WeightedHistogram& histogram);
double count_at(const WeightedHistogram& histogram, int length);
int last_length(const WeightedHistogram& histogram);
int commonest_length(const WeightedHistogram& histogram);

/// Whether something that was counted so often in each slice came back often enough for an error
/// bar. The count itself cannot tell, as one visit leaves many samples.
bool recurs(std::span<const double> counts);

/// The estimate to whose error each slice contributes its element of `deviations`.
Estimate estimate_over(double value, const Resampling& resampling,
                       std::span<const double> deviations);

}  // namespace ielp
