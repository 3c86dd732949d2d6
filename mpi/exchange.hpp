#pragma once

#include <span>
#include <vector>

#include "lib/record/timing.hpp"
#include "lib/sampling/ladder/swap.hpp"
#include "mpi/partition.hpp"
#include "mpi/requests.hpp"

namespace ielp {

/// One rank's part in one step of swaps. Partners on two ranks trade offers, reach the same
/// decision, and trade rings if it is yes. Meanwhile the rank can work on its other chains.
class Exchange {
 public:
  /// `chains` are those that the partition gives to `rank`.
  Exchange(const SwapStep& step, const Partition& partition, int rank, std::span<Chain> chains,
           RankTiming& timing);

  Move kind() const { return step_.kind(); }

  /// Whether that chain's partner is on another rank.
  bool crosses(int index) const;

  /// Sends the offers. The chains that cross must be ready to swap, and stay as they are.
  void begin();
  /// Does what can be done without waiting. Returns whether `finish` will not have to wait.
  bool advance();
  /// Completes every swap. All the chains must be ready. Returns whether a ring came from another
  /// rank.
  bool finish();

 private:
  struct Crossing {
    int index = 0;
    int partner = 0;
    Offer ours{};
    Offer theirs{};
    std::vector<std::uint8_t> leaving{};
    std::vector<std::uint8_t> arriving{};
  };

  Chain& chain(int index) { return chains_[index - first_]; }
  bool owns(int index) const { return index >= first_ && index < first_ + std::ssize(chains_); }
  void send(const Crossing& crossing, Tag tag, std::span<const std::byte> bytes);
  void decide();
  void swap_within_rank();

  SwapStep step_;
  const Partition& partition_;
  int first_;
  std::span<Chain> chains_;
  RankTiming& timing_;
  /// In the order of the chains on both sides, which is how MPI matches the messages.
  std::vector<Crossing> crossings_;
  Transfers transfers_;
  bool decided_ = false;
};

}  // namespace ielp
