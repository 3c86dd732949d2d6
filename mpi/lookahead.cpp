#include "mpi/lookahead.hpp"

#include <algorithm>

#include "lib/base/pulse.hpp"
#include "lib/record/campaign/schedule.hpp"

namespace ielp {
namespace {

/// A draft takes about a byte per monomer.
std::size_t most_drafts(int m) { return std::clamp(2'000'000 / m, 3, 64); }

}  // namespace

Lookahead::Lookahead(const Campaign& campaign, const Partition& partition, int rank, Chain& chain,
                     Progress start, RankTiming& timing)
    : campaign_(campaign),
      partition_(partition),
      rank_(rank),
      chain_(chain),
      timing_(timing),
      most_drafts_(most_drafts(chain.id().m)),
      settled_(start),
      drafted_(start) {}

void Lookahead::step(std::uint64_t horizon) {
  horizon_ = horizon;
  for (settle(); unreported_ == 0; settle()) {
    if (drafts_.size() < most_drafts_ && drafted_.rounds < campaign_.total_rounds()) {
      work_ahead();
    } else {
      finish_swap();
    }
  }
  --unreported_;
}

void Lookahead::work_ahead() {
  const Stopwatch watch;
  double settling = 0;
  const Interrupt overtaken = [&] {
    if (!exchange_) return false;
    const Stopwatch pause;
    const pulse::Scope<pulse::Activity::other> talking;
    const bool swapped = settle();
    settling += pause.elapsed();
    return swapped;
  };

  const pulse::Computing computing;
  std::optional<Draft> draft =
      chain_.draft(drafted_, drafts_.empty() ? nullptr : &drafts_.back().draft, overtaken);
  const double seconds = watch.elapsed() - settling;
  if (!draft) {
    timing_.waiting += seconds;
    return;
  }
  drafts_.push_back({std::move(*draft), seconds});
  drafted_ = after_slice(campaign_, drafted_);
}

bool Lookahead::settle() {
  bool swapped = false;
  while (true) {
    if (exchange_) {
      if (!exchange_->advance()) return swapped;
      swapped |= finish_swap();
    } else if (!drafts_.empty() && unreported_ < horizon_) {
      adopt_draft();
    } else {
      return swapped;
    }
  }
}

void Lookahead::adopt_draft() {
  timing_.moves += drafts_.front().seconds;
  chain_.adopt(std::move(drafts_.front().draft));
  drafts_.pop_front();
  if (after_slice(campaign_, settled_).slices > 0) return finish_slice();

  begin_swap(kSwap);  // first, so that the offer travels meanwhile
  const pulse::Computing computing;
  const Stopwatch watch;
  chain_.measure(settled_.rounds);
  timing_.measuring += watch.elapsed();
}

void Lookahead::begin_swap(Move kind) {
  exchange_.emplace(SwapStep(campaign_, kind, settled_.rounds), partition_, rank_,
                    std::span(&chain_, 1), timing_);
  exchange_->begin();
}

bool Lookahead::finish_swap() {
  const bool swapped = exchange_->finish();
  if (swapped) {
    for (const TimedDraft& wasted : drafts_) timing_.waiting += wasted.seconds;
    discarded_ += drafts_.size();
    drafts_.clear();
    drafted_ = after_slice(campaign_, settled_);
  }
  if (exchange_->kind() == kSwap && campaign_.ladder.beta_swaps) {
    begin_swap(kBetaSwap);
    return swapped;
  }
  exchange_.reset();
  const Stopwatch watch;
  chain_.finish_round(settled_.rounds);
  timing_.measuring += watch.elapsed();
  finish_slice();
  return swapped;
}

void Lookahead::finish_slice() {
  settled_ = after_slice(campaign_, settled_);
  ++unreported_;
}

}  // namespace ielp
