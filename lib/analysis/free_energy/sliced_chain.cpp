#include "lib/analysis/free_energy/sliced_chain.hpp"

#include <algorithm>
#include <numeric>

namespace ielp {

std::vector<SlicedChain> slice_chains(const MergedLadder& ladder, const Resampling& resampling) {
  std::vector<SlicedChain> chains;
  for (const int m : ladder.m) {
    SlicedChain chain;
    chain.m = m;
    for (const TimeSlice& slice : resampling.slices()) {
      std::span<const Block> blocks;
      if (const ChainRecord* record = ladder.runs[slice.run].find(m)) {
        blocks = std::span(record->blocks)
                     .subspan(slice.first_block, slice.end_block - slice.first_block);
      }
      LengthHistogram& histogram = chain.histograms.emplace_back();
      for (const Block& block : blocks) histogram.merge(block.histogram);
      chain.histogram.merge(histogram);
      chain.blocks.push_back(blocks);
    }
    if (sample_count(chain.histogram) > 0) chains.push_back(std::move(chain));
  }
  return chains;
}

double sample_count(const LengthHistogram& histogram) {
  return std::accumulate(histogram.counts.begin(), histogram.counts.end(), 0.0);
}

double count_at(const LengthHistogram& histogram, int length) {
  if (length < histogram.first_length || length > last_length(histogram)) return 0;
  return static_cast<double>(histogram.counts[(length - histogram.first_length) / 2]);
}

int last_length(const LengthHistogram& histogram) {
  return histogram.length_at(histogram.counts.size()) - 2;
}

int commonest_length(const LengthHistogram& histogram) {
  return histogram.length_at(std::ranges::max_element(histogram.counts) - histogram.counts.begin());
}

bool recurs(std::span<const double> counts) {
  constexpr int kEnoughSlices = 16;
  const auto seen = std::ranges::count_if(counts, [](double count) { return count > 0; });
  return seen >= kEnoughSlices || 2 * seen > std::ssize(counts);
}

Estimate estimate_over(double value, const Resampling& resampling,
                       std::span<const double> deviations) {
  return estimate_from(value, fluctuation(resampling.by_run(deviations)));
}

}  // namespace ielp
