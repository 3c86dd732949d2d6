#include "lib/analysis/free_energy/sliced_chain.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/analysis/runs/block_series.hpp"
#include "lib/analysis/runs/chain_table.hpp"

namespace ielp {
namespace {

BlockMean snapshot_contacts(const Block& block) {
  BlockMean contacts{.weight = static_cast<double>(block.snapshots.size())};
  for (const Snapshot& snapshot : block.snapshots) contacts.mean += snapshot.contacts;
  contacts.mean /= std::max(contacts.weight, 1.0);
  return contacts;
}

SlicedChain slice_chain(const MergedLadder& ladder, int m, const Resampling& resampling) {
  const Grading of_lengths = length_grading(ladder, m);
  const Grading of_snapshots = sample_grading(ladder, m, snapshot_contacts);
  SlicedChain chain;
  chain.m = m;
  for (const TimeSlice& slice : resampling.slices()) {
    std::vector<WeightedBlock>& blocks = chain.blocks.emplace_back();
    const ChainRecord* record = ladder.runs[slice.run].find(m);
    if (record == nullptr) continue;
    for (std::size_t i = slice.first_block; i < slice.end_block; ++i) {
      const Block& block = record->blocks[i];
      blocks.push_back({block.snapshots, of_snapshots.at(slice.run, i), &block.histogram,
                        of_lengths.at(slice.run, i)});
    }
    chain.histogram.merge(chain.histogram_of(chain.blocks.size() - 1));
  }
  return chain;
}

double snapshot_count(const SlicedChain& chain) {
  double count = 0;
  for (const auto& slice : chain.blocks) {
    for (const WeightedBlock& block : slice)
      count += block.weight * static_cast<double>(block.snapshots.size());
  }
  return count;
}

/// For each chain, the independent samples of `observable` that each of its `samples` is worth,
/// up to 1. A chain that cannot tell gets the least of the others.
template <class Samples>
std::vector<double> worths(std::span<const SlicedChain> chains, const MergedLadder& ladder,
                           Observable observable, Samples samples) {
  std::vector<double> all;
  double least = 1;
  for (const SlicedChain& chain : chains) {
    const SeriesSummary series = summarize_chain(ladder, chain.m, observable);
    all.push_back(
        std::isnan(series.error) ? 0 : std::min(series.effective_samples / samples(chain), 1.0));
    if (all.back() > 0) least = std::min(least, all.back());
  }
  for (double& worth : all) worth = std::fmax(worth, least);
  return all;
}

void weigh_against_each_other(std::span<SlicedChain> chains, const MergedLadder& ladder) {
  const std::vector<double> of_lengths =
      worths(chains, ladder, kLength,
             [](const SlicedChain& chain) { return sample_count(chain.histogram); });
  const std::vector<double> of_snapshots = worths(chains, ladder, kContacts, snapshot_count);
  for (std::size_t k = 0; k < chains.size(); ++k) {
    for (double& count : chains[k].histogram.counts) count *= of_lengths[k];
    for (auto& slice : chains[k].blocks) {
      for (WeightedBlock& block : slice) {
        block.weight *= of_snapshots[k];
        block.length_weight *= of_lengths[k];
      }
    }
  }
}

}  // namespace

WeightedHistogram SlicedChain::histogram_of(std::size_t slice) const {
  WeightedHistogram part;
  for (const WeightedBlock& block : blocks[slice]) part.merge(*block.lengths, block.length_weight);
  return part;
}

std::vector<SlicedChain> slice_chains(const MergedLadder& ladder, const Resampling& resampling) {
  std::vector<SlicedChain> chains;
  for (const int m : ladder.m) {
    SlicedChain chain = slice_chain(ladder, m, resampling);
    if (sample_count(chain.histogram) > 0) chains.push_back(std::move(chain));
  }
  // Where ladders differ, one run's noisy chain may share its lengths with another's precise one.
  const auto lacks_some = [&](const LadderRun& run) { return run.chains.size() < ladder.m.size(); };
  if (std::ranges::any_of(ladder.runs, lacks_some)) weigh_against_each_other(chains, ladder);
  return chains;
}

double sample_count(const WeightedHistogram& histogram) {
  return std::accumulate(histogram.counts.begin(), histogram.counts.end(), 0.0);
}

double count_at(const WeightedHistogram& histogram, int length) {
  if (length < histogram.first_length || length > last_length(histogram)) return 0;
  return histogram.counts[(length - histogram.first_length) / 2];
}

int last_length(const WeightedHistogram& histogram) {
  return histogram.length_at(histogram.counts.size()) - 2;
}

int commonest_length(const WeightedHistogram& histogram) {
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
