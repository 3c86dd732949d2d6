#include "lib/analysis/runs/block_series.hpp"

#include <algorithm>

namespace ielp {

Series series_of(std::span<const Block> blocks, Observable observable,
                 std::uint64_t attempts_per_round) {
  Series series(blocks.size());
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const Moments& moments = blocks[i][observable];
    if (moments.count == 0) continue;
    // A block that an older version began lacks a later observable in some of its rounds.
    const auto rounds =
        static_cast<double>(kObservables[observable].since > 0 ? moments.count : blocks[i].rounds);
    const double mean = moments.mean();
    const double mean_square = moments.square_sum / static_cast<double>(moments.count);
    series[i] = {.weight = rounds * static_cast<double>(attempts_per_round),
                 .duration = rounds,
                 .mean = mean,
                 .variance = std::max(mean_square - mean * mean, 0.0)};
  }
  return series;
}

std::vector<Series> series_at(const MergedLadder& ladder, int m, Observable observable) {
  std::vector<Series> runs;
  for (const LadderRun& run : ladder.runs) {
    const ChainRecord* chain = run.find(m);
    runs.push_back(chain == nullptr ? Series{}
                                    : series_of(chain->blocks, observable, run.attempts_per_round));
  }
  return runs;
}

Grading length_grading(const MergedLadder& ladder, int m) {
  std::vector<int> sources(ladder.runs.size());
  std::ranges::transform(ladder.runs, sources.begin(), &LadderRun::source);
  return grade(series_at(ladder, m, kLength), sources);
}

Grading sample_grading(const MergedLadder& ladder, int m,
                       const std::function<BlockMean(const Block&)>& samples) {
  Grading grading = length_grading(ladder, m);
  if (grading.precision.size() <= 1) return grading;
  std::vector<Series> runs;
  for (const LadderRun& run : ladder.runs) {
    Series& series = runs.emplace_back();
    if (const ChainRecord* chain = run.find(m)) {
      for (const Block& block : chain->blocks) series.push_back(samples(block));
    }
  }
  return regrade(runs, std::move(grading));
}

}  // namespace ielp
