#include "lib/analysis/shape/ring_sample.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "lib/analysis/free_energy/inherited_flags.hpp"
#include "lib/analysis/runs/block_series.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/geometry/knot/knot.hpp"

namespace ielp {
namespace {

std::vector<RingSample::Rings> rings_by_block(const ChainRecord& chain,
                                              std::uint64_t warmup_rounds) {
  // Discarded blocks have joined the warm-up, but kept rings count from its original end.
  std::uint64_t start = 0;
  for (const Block& block : chain.warmup) start += block.rounds;
  start -= std::min(start, warmup_rounds);

  std::vector<RingSample::Rings> blocks;
  auto ring = std::ranges::lower_bound(chain.kept_rings, start, {}, &KeptRing::round);
  for (const Block& block : chain.blocks) {
    RingSample::Rings& rings = blocks.emplace_back();
    start += block.rounds;
    for (; ring != chain.kept_rings.end() && ring->round < start; ++ring) {
      rings.emplace_back(ring->steps);
    }
  }
  return blocks;
}

/// The block's duration counts the rings.
void add(BlockMean& block, const Reading& reading) {
  if (reading.weight == 0) return;
  const BlockMean one = {reading.weight, 1, reading.value, 0};
  block = block.weight > 0 ? pooled(std::array{block, one}) : one;
}

RingMean mean_of(const std::vector<Series>& runs, const RingSample& sample) {
  RingMean mean{summarize(weighted(runs, regrade(runs, sample.grading)))};
  // Rings that all read alike show only that the exception is rare. The chain tells if it is stuck.
  if (mean.estimate.flag == Flag::stuck) mean.estimate.flag = Flag::too_short;
  inherit(mean.estimate, sample.flag);
  for (const Series& run : runs) {
    for (const BlockMean& block : run) mean.rings += static_cast<std::size_t>(block.duration);
  }
  return mean;
}

}  // namespace

std::size_t RingSample::size() const {
  std::size_t count = std::reduce(replayed.begin(), replayed.end());
  for (const std::vector<Rings>& run : runs) {
    for (const Rings& block : run) count += block.size();
  }
  return count;
}

std::vector<RingSample> kept_ring_samples(const Dataset& dataset) {
  std::vector<RingSample> samples;
  for (const MergedLadder& ladder : dataset.ladders) {
    for (const int m : ladder.m) {
      RingSample sample = {dataset.ensemble.dimension, ladder.beta, m, {}, {}};
      for (const LadderRun& run : ladder.runs) {
        auto& blocks = sample.runs.emplace_back();
        if (const ChainRecord* chain = run.find(m)) {
          blocks =
              rings_by_block(*chain, dataset.sources[run.source].info.campaign.run.warmup_rounds);
        }
      }
      if (sample.size() == 0) continue;
      sample.grading = length_grading(ladder, m);
      // Rg^2 is sampled every round, and so shows a frozen or drifting shape better than the rings.
      sample.flag = summarize_chain(ladder, m, kRg2).flag;
      samples.push_back(std::move(sample));
    }
  }
  if (dataset.ensemble.topology == Topology::fixed && !samples.empty()) {
    const std::string handed =
        dataset.hand ? identify_knot(*dataset.hand).handed : std::string(kMixedHands);
    for (RingSample& sample : samples) sample.handed = handed;
  }
  return samples;
}

RingSample listed_ring_sample(std::vector<std::size_t> counts, RingReplay replay, int dimension) {
  constexpr std::size_t kMostBlocks = 128;
  RingSample sample;
  sample.dimension = dimension;
  sample.grading.precision = {1};
  for (const std::size_t count : counts) {
    sample.runs.emplace_back(std::min(count, kMostBlocks));
    sample.grading.grades.emplace_back(sample.runs.back().size(), 0);
  }
  sample.replay = std::move(replay);
  sample.replayed = std::move(counts);
  return sample;
}

std::vector<RingMean> ring_means(
    const RingSample& sample,
    const std::function<std::vector<Reading>(std::span<const Step>)>& readings,
    const Reading& beyond) {
  // By quantity, run and block. The last quantity lies beyond every ring so far.
  std::vector<std::vector<Series>> sums(1);
  for (const auto& run : sample.runs) sums[0].emplace_back(run.size());
  const auto read_ring = [&](std::size_t run, std::size_t block, std::span<const Step> ring) {
    const std::vector<Reading> read = readings(ring);
    while (sums.size() <= read.size()) sums.push_back(sums.back());
    for (std::size_t i = 0; i < sums.size(); ++i) {
      add(sums[i][run][block], i < read.size() ? read[i] : beyond);
    }
  };
  for (std::size_t run = 0; run < sample.runs.size(); ++run) {
    for (std::size_t block = 0; block < sample.runs[run].size(); ++block) {
      for (const std::span<const Step> ring : sample.runs[run][block]) read_ring(run, block, ring);
    }
  }
  if (sample.replay) {
    sample.replay([&](std::size_t run, std::size_t index, std::span<const Step> ring) {
      read_ring(run, index * sample.runs[run].size() / sample.replayed[run], ring);
    });
  }
  sums.pop_back();
  std::vector<RingMean> means;
  means.reserve(sums.size());
  for (const std::vector<Series>& runs : sums) means.push_back(mean_of(runs, sample));
  return means;
}

}  // namespace ielp
