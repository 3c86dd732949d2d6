#include "lib/analysis/runs/resampling.hpp"

#include <algorithm>

namespace ielp {

Resampling::Resampling(const MergedLadder& ladder, std::size_t slices)
    : Resampling(
          ladder, [](const Block&) { return true; }, slices) {}

Resampling::Resampling(const MergedLadder& ladder, bool (*measured)(const Block&),
                       std::size_t slices) {
  std::vector<std::vector<std::size_t>> used(ladder.runs.size());
  for (std::size_t run = 0; run < used.size(); ++run) {
    for (std::size_t block = 0; block < ladder.runs[run].block_count(); ++block) {
      const auto has_it = [&](const ChainRecord& chain) { return measured(chain.blocks[block]); };
      if (std::ranges::any_of(ladder.runs[run].chains, has_it)) used[run].push_back(block);
    }
  }
  const auto runs = std::ranges::count_if(used, [](const auto& blocks) { return !blocks.empty(); });
  if (runs == 0) return;
  const std::size_t per_run = std::max<std::size_t>(slices / runs, 2);

  double total = 0;
  for (std::size_t run = 0; run < used.size(); ++run) {
    const std::vector<std::size_t>& blocks = used[run];
    const std::size_t count = std::min(per_run, blocks.size());
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t first = i * blocks.size() / count;
      const std::size_t end = (i + 1) * blocks.size() / count;
      TimeSlice slice{run, blocks[first], blocks[end - 1] + 1, 0};
      for (std::size_t k = first; k < end; ++k) slice.share += ladder.runs[run].weight(blocks[k]);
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
