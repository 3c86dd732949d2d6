#include "lib/analysis/runs/resampling.hpp"

#include <algorithm>

namespace ielp {

Resampling::Resampling(const MergedLadder& ladder, std::size_t slices) {
  const auto measured = std::ranges::count_if(
      ladder.runs, [](const LadderRun& run) { return run.block_count() > 0; });
  if (measured == 0) return;
  const std::size_t per_run = std::max<std::size_t>(slices / measured, 2);

  double total = 0;
  for (std::size_t run = 0; run < ladder.runs.size(); ++run) {
    const std::size_t blocks = ladder.runs[run].block_count();
    const std::size_t count = std::min(per_run, blocks);
    for (std::size_t i = 0; i < count; ++i) {
      TimeSlice slice{run, i * blocks / count, (i + 1) * blocks / count, 0};
      for (std::size_t block = slice.first_block; block < slice.end_block; ++block) {
        slice.share += ladder.runs[run].weight(block);
      }
      total += slice.share;
      slices_.push_back(slice);
    }
  }
  for (TimeSlice& slice : slices_) slice.share /= total;
}

Estimate Resampling::jackknife(double value, std::span<const double> without) const {
  std::vector<double> deviations;
  deviations.reserve(slices_.size());
  for (std::size_t i = 0; i < slices_.size(); ++i) {
    deviations.push_back((1 - slices_[i].share) * (value - without[i]));
  }
  return estimate_from(value, fluctuation(by_run(deviations)));
}

Deviations Resampling::by_run(std::span<const double> per_slice) const {
  Deviations deviations(slices_.empty() ? 0 : slices_.back().run + 1);
  for (std::size_t i = 0; i < slices_.size(); ++i) {
    deviations[slices_[i].run].push_back(per_slice[i]);
  }
  return deviations;
}

}  // namespace ielp
