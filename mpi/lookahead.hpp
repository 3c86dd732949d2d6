#pragma once

#include <deque>
#include <optional>

#include "lib/base/stopwatch.hpp"
#include "mpi/exchange.hpp"

namespace ielp {

/// Runs a rank's only chain without waiting for its partners.
///
/// Most swaps are refused. So while one is undecided, the chain goes on as if it were, and keeps
/// the slices that it makes as drafts. A draft is adopted when every swap before it has been
/// refused, and only then is its ring offered. An accepted swap discards the drafts, and interrupts
/// the one in hand. That loses no more time than waiting would have, and changes no digit.
class Lookahead {
 public:
  /// The chain must be at `start`, with no batch begun. All references must outlive this.
  Lookahead(const Campaign& campaign, const Partition& partition, int rank, Chain& chain,
            Progress start, RankTiming& timing);

  /// Returns when one more slice is part of the chain, with its swaps if it ends a round. Up to
  /// `horizon` slices may become so, that one included: nobody will save or stop before then.
  void step(std::uint64_t horizon);

  /// Whole drafts that accepted swaps have made useless.
  std::uint64_t discarded() const { return discarded_; }

 private:
  struct TimedDraft {
    Draft draft;
    double seconds = 0;
  };

  void work_ahead();
  /// Does all that needs no waiting. Returns whether the chain got another ring.
  bool settle();
  void adopt_draft();
  void begin_swap(Move kind);
  bool finish_swap();
  void finish_slice();

  const Campaign& campaign_;
  const Partition& partition_;
  int rank_;
  Chain& chain_;
  RankTiming& timing_;
  std::size_t most_drafts_;

  Progress settled_;  ///< the slice that is to be adopted next, or whose swaps are under way
  Progress drafted_;  ///< the slice that is to be drafted next
  std::deque<TimedDraft> drafts_;
  std::optional<Exchange> exchange_;
  std::uint64_t unreported_ = 0;  ///< settled slices for which `step` has yet to return
  std::uint64_t horizon_ = 0;
  std::uint64_t discarded_ = 0;
};

}  // namespace ielp
