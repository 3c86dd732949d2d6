#pragma once

#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "lib/sampling/chain/chain.hpp"
#include "mpi/lookahead.hpp"
#include "mpi/partition.hpp"
#include "mpi/team.hpp"

namespace ielp {

/// How a whole chain travels between ranks and to the file.
struct ChainCodec {
  std::function<std::string(const ChainRecord&)> encode;
  std::function<ChainRecord(const std::string&)> decode;
};

/// The chains that one rank owns. Every rank must make the same calls on its share.
class Share {
 public:
  /// Holds no chains until `start` or `restore`. The team and the campaign must outlive it.
  Share(Team& team, const Campaign& campaign, Partition partition, ChainCodec codec,
        Instructions cap = Instructions::avx512);

  void start();
  /// Rank 0 calls `read` for each chain in turn and hands it to its owner.
  void restore(Progress progress, const std::function<std::string(int)>& read);
  /// Rank 0 calls `write` for each chain in turn, and never holds those of two other ranks.
  /// With `part`, only that part of each chain travels.
  void collect(const std::function<void(int, const std::string&)>& write,
               ChainRecord (*part)(const ChainRecord&) = nullptr);
  /// Moves chains between ranks if the work measured since the last call says that it pays.
  void rebalance();

  /// A fraction of a second of work, after which the run can stop: a round, or a part of one.
  /// The next `horizon` steps, this one included, must come before any other call.
  void step(std::uint64_t horizon = 1);

  Progress progress() const { return progress_; }
  std::span<const Chain> chains() const { return chains_; }
  /// Slices that this rank made ahead of a swap, and threw away.
  std::uint64_t discarded_slices() const { return lookahead_ ? lookahead_->discarded() : 0; }
  RankTiming& timing() { return timing_; }

 private:
  int begin() const { return partition_.begin(team_.rank()); }
  int end() const { return partition_.end(team_.rank()); }
  Chain& chain(int index) { return chains_[index - begin()]; }
  void adopt(Partition partition);
  void move_chain(int index, std::uint64_t end_batch, bool measure);
  void end_round();

  Team& team_;
  const Campaign& campaign_;
  Partition partition_;
  ChainCodec codec_;
  Instructions cap_;
  std::vector<Chain> chains_;
  std::optional<Lookahead> lookahead_;  ///< where every rank has one chain
  std::vector<double> seconds_;         ///< spent on each of them
  std::uint64_t batches_per_step_ = 0;
  Progress progress_;
  RankTiming timing_;
};

}  // namespace ielp
