#pragma once

#include <span>
#include <vector>

#include "lib/analysis/runs/resampling.hpp"
#include "lib/record/histogram.hpp"

namespace ielp {

/// Everything that was sampled at one M, in all runs, by slice of time.
struct SlicedChain {
  int m = 0;
  LengthHistogram histogram;
  std::vector<LengthHistogram> histograms;     ///< of each slice
  std::vector<std::span<const Block>> blocks;  ///< of each slice; they belong to the ladder
};

/// The chains that have samples, ascending in M.
std::vector<SlicedChain> slice_chains(const MergedLadder& ladder, const Resampling& resampling);

double sample_count(const LengthHistogram& histogram);
double count_at(const LengthHistogram& histogram, int length);
int last_length(const LengthHistogram& histogram);
int commonest_length(const LengthHistogram& histogram);

/// Whether something that was counted so often in each slice came back often enough for an error
/// bar. The count itself cannot tell, as one visit leaves many samples.
bool recurs(std::span<const double> counts);

/// The estimate to whose error each slice contributes its element of `deviations`.
Estimate estimate_over(double value, const Resampling& resampling,
                       std::span<const double> deviations);

}  // namespace ielp
