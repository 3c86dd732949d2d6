#pragma once

#include "lib/analysis/runs/resampling.hpp"
#include "lib/base/stats/grading.hpp"

namespace ielp {

/// Slices of only the time in which knots were named, which may have begun late.
inline Resampling knot_resampling(const MergedLadder& ladder) {
  return {ladder, [](const Block& block) { return !block.knots.empty(); }};
}

/// The rings whose knots were named at one M, in all runs. The ladder must outlive it.
class NamedRings {
 public:
  NamedRings(const MergedLadder& ladder, int m);

  /// Calls `visit` with each `KnotCount` of one slice of time, and the weight of each of its rings.
  template <class Visitor>
  void for_each(const TimeSlice& slice, Visitor visit) const {
    const ChainRecord* chain = ladder_->runs[slice.run].find(m_);
    if (chain == nullptr) return;
    for (std::size_t block = slice.first_block; block < slice.end_block; ++block) {
      for (const KnotCount& seen : chain->blocks[block].knots) {
        visit(seen, grading_.at(slice.run, block));
      }
    }
  }

 private:
  const MergedLadder* ladder_;
  int m_;
  Grading grading_;
};

}  // namespace ielp
