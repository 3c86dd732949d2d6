#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lib/record/campaign/campaign.hpp"
#include "lib/record/chain_record.hpp"
#include "lib/record/result.hpp"

namespace ielp {

/// One replica of one file at one beta. Swaps correlate its chains, whose blocks cover the same
/// rounds. Different runs of a ladder are independent, and may differ in length and in their M.
struct LadderRun {
  int source = 0;  ///< indexes `Dataset::sources`
  int replica = 0;
  std::uint64_t attempts_per_round = 1;
  std::vector<ChainRecord> chains;  ///< ascending in M, never empty

  /// The chain at `m`, or null.
  const ChainRecord* find(int m) const;
  /// Zero during warm-up.
  std::size_t block_count() const { return chains.front().blocks.size(); }
  /// The effort of a block: its attempts per chain.
  double weight(std::size_t block) const {
    return static_cast<double>(chains.front().blocks[block].rounds) *
           static_cast<double>(attempts_per_round);
  }
};

/// Everything that was measured at one beta.
struct MergedLadder {
  Ensemble ensemble;
  double beta = 0;
  std::vector<int> m;           ///< of any run, ascending
  std::vector<LadderRun> runs;  ///< the longest first
};

struct Source {
  std::string name;
  RunInfo info;
};

struct Dataset {
  Ensemble ensemble;
  std::vector<Source> sources;
  std::vector<MergedLadder> ladders;  ///< ascending in beta
  std::vector<std::string> warnings;  ///< about what was left out, or merged despite rounding
  /// A start of the hand that all rings of a fixed knot were turned to; none if that failed.
  std::optional<Steps> hand;
};

/// How much of the start of each run to treat as more warm-up: the larger of the two, rounded up
/// to whole blocks. Those blocks move to the end of `ChainRecord::warmup`.
struct Discard {
  double fraction = 0;
  std::uint64_t rounds = 0;
};

/// Refuses results of different ensembles. Of chains that share a random stream, keeps the one
/// that tells most: the longest, unless another has a clearly better sampler.
Dataset merge_results(std::vector<Result> results, const Discard& discard = {});

}  // namespace ielp
