#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "lib/base/stats/series.hpp"

// Weights for blocks that samplers of different quality have made. A weight for each run from its
// own error would favour those that happened to fluctuate least, and shrink the error. So blocks
// share a grade, and pool by effort, unless their noise clearly differs.
namespace ielp {

struct Grading {
  std::vector<std::vector<std::size_t>> grades;  ///< by run, then block
  std::vector<double> precision;  ///< by grade: the inverse of its noise, and 1 for the best

  /// The factor on a block's weight.
  double at(std::size_t run, std::size_t block) const { return precision[grades[run][block]]; }
};

/// Neighbouring runs of equal `origins` are replicas, which one sampler has made at any one time.
/// Blocks of no weight are ignored.
Grading grade(std::span<const Series> runs, std::span<const int> origins);

/// For another observable of the same blocks, whose grades may join but never split.
Grading regrade(std::span<const Series> runs, Grading grading);

/// The blocks that have a weight, with that weight times their precision.
std::vector<Series> weighted(std::span<const Series> runs, const Grading& grading);

}  // namespace ielp
