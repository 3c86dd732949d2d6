#pragma once

#include <functional>
#include <span>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/grading.hpp"

namespace ielp {

/// Stands for the hand of rings that could not be turned to one.
inline constexpr std::string_view kMixedHands = "mixed";

/// Goes through lists of rings that need not fit in memory, and shows each ring with the number of
/// its list and its own number there.
using RingReplay = std::function<void(
    const std::function<void(std::size_t, std::size_t, std::span<const Step>)>&)>;

/// Rings of one distribution, in blocks of time. It points into what it was made from.
struct RingSample {
  using Rings = std::vector<std::span<const Step>>;

  int dimension = 3;
  double beta = kUnknown;  ///< unknown for ring files
  int m = 0;
  std::vector<std::vector<Rings>> runs;  ///< by run, then block; a block may be empty
  Grading grading;                       ///< of those blocks
  Flag flag = Flag::ok;                  ///< of the chain, which every mean inherits
  std::string handed = "any";            ///< a fixed knot with its hand, or `kMixedHands`

  /// The rings of files are not held in the blocks, but replayed. Each list is a run.
  RingReplay replay{};
  std::vector<std::size_t> replayed{};  ///< how many in each list

  std::size_t size() const;
};

/// One for each (beta, M) that has kept rings outside the discarded rounds, by beta, then M.
std::vector<RingSample> kept_ring_samples(const Dataset& dataset);

/// Each list of rings is taken for an independent run, in the order of time.
RingSample listed_ring_sample(std::vector<std::size_t> counts, RingReplay replay, int dimension);

/// What one ring adds to a mean.
struct Reading {
  double value = 0;
  double weight = 1;
};

struct RingMean {
  Estimate estimate;
  std::size_t rings = 0;  ///< that had a reading
};

/// The mean of each element of `readings` over the sample. Where a ring's list has ended, it reads
/// `beyond`.
std::vector<RingMean> ring_means(
    const RingSample& sample,
    const std::function<std::vector<Reading>(std::span<const Step>)>& readings,
    const Reading& beyond = {0, 0});

}  // namespace ielp
