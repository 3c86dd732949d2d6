#pragma once

#include <memory>

#include "lib/record/result.hpp"
#include "lib/sampling/sampler/sampler.hpp"

namespace ielp {

/// A ring on its way from one chain to another.
struct Traveller {
  Steps ring;
  LastEnd last_end = LastEnd::neither;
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

  const ChainId& id() const { return record_.id; }
  int length() const { return static_cast<int>(sampler_->ring().size()); }
  int contacts() const { return sampler_->contacts(); }

  Traveller traveller() const;
  void receive(const Traveller& traveller);
  void count_swap(Move kind, bool accepted) { this_round().moves[kind].count(accepted); }

  /// A chain made from this record goes on exactly as this one does.
  const ChainRecord& record();

 private:
  Block& this_round() { return record_.unfinished_round; }
  int m_while_growing(Progress at) const;
  void note_ladder_end();

  const Campaign* campaign_;
  ChainRecord record_;
  std::unique_ptr<Sampler> sampler_;
};

/// Chain number `index` before its first round.
ChainRecord starting_record(const Campaign& campaign, int index);

SamplerSettings sampler_settings(const Campaign& campaign, const ChainId& id,
                                 Instructions cap = Instructions::avx512);

}  // namespace ielp
