#pragma once

#include <memory>
#include <optional>

#include "lib/record/result.hpp"
#include "lib/sampling/sampler/sampler.hpp"

namespace ielp {

/// A ring on its way from one chain to another.
struct Traveller {
  Steps ring;
  LastEnd last_end = LastEnd::neither;
};

/// A slice that was run ahead of the chain, and is no part of it yet.
struct Draft {
  Block round;  ///< the slice's round, up to its end
  Steps ring;
  int contacts = 0;  ///< only at the end of a round
};

/// One Markov chain at fixed (M, beta). It knows nothing of ranks or of other chains. A round is
/// `run_slice` for each slice, `measure`, the swaps, and `finish_round`.
class Chain {
 public:
  /// The campaign must outlive the chain.
  Chain(const Campaign& campaign, ChainRecord record, Instructions cap = Instructions::avx512);

  void run_slice(Progress at);
  void measure(std::uint64_t round);
  void finish_round(std::uint64_t round);

  /// Runs the slice `at` and leaves the chain as it was. It goes on from the draft `before`, which
  /// must be the latest, or from the chain if all have been adopted. Gives none if interrupted,
  /// which only `receive` may cause. That voids the drafts.
  std::optional<Draft> draft(Progress at, const Draft* before, const Interrupt& interrupt);
  /// In place of `run_slice`, for the oldest draft.
  void adopt(Draft draft);

  const ChainId& id() const { return record_.id; }
  int length() const { return static_cast<int>(record_.ring.size()); }
  int contacts() const { return adopted_contacts_ ? *adopted_contacts_ : sampler_->contacts(); }

  Traveller traveller() const;
  void receive(const Traveller& traveller);
  void count_swap(Move kind, bool accepted) { this_round().moves[kind].count(accepted); }

  /// A chain made from this record goes on exactly as this one does.
  const ChainRecord& record() const { return record_; }

 private:
  Block& this_round() { return record_.unfinished_round; }
  void sample(Progress at, Block& block, const Interrupt& interrupt);
  int m_while_growing(Progress at) const;
  void note_ladder_end();

  const Campaign* campaign_;
  ChainRecord record_;
  std::unique_ptr<Sampler> sampler_;  ///< holds the ring, or that of the latest draft
  std::optional<int> adopted_contacts_;
};

/// Chain number `index` before its first round.
ChainRecord starting_record(const Campaign& campaign, int index);

SamplerSettings sampler_settings(const Campaign& campaign, const ChainId& id,
                                 Instructions cap = Instructions::avx512);

}  // namespace ielp
