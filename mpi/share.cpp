#include "mpi/share.hpp"

#include <algorithm>

#include "lib/base/pulse.hpp"
#include "lib/base/stopwatch.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "mpi/exchange.hpp"

namespace ielp {
namespace {

constexpr std::uint64_t kFewestChainsPerStep = 4;
constexpr std::uint64_t kAttemptsPerStep = kFewestChainsPerStep * kAttemptsPerSlice;

}  // namespace

Share::Share(Team& team, const Campaign& campaign, Partition partition, ChainCodec codec,
             Instructions cap)
    : team_(team), campaign_(campaign), partition_(partition), codec_(std::move(codec)), cap_(cap) {
  adopt(std::move(partition));
}

void Share::adopt(Partition partition) {
  partition_ = std::move(partition);
  seconds_.assign(end() - begin(), 0);
  timing_.chains = seconds_.size();
  // With fewer chains to a step, the ranks would work in different steps and wait for each other.
  const std::uint64_t chains_per_step =
      std::max(kFewestChainsPerStep, kAttemptsPerStep / attempts_in_slice(campaign_, 0));
  batches_per_step_ =
      std::max<std::uint64_t>(1, kBatches * chains_per_step / partition_.most_chains());
}

void Share::step(std::uint64_t horizon) {
  const Progress next_slice = after_slice(campaign_, progress_);
  if (team_.size() > 1 && partition_.most_chains() == 1 && progress_.batches == 0) {
    if (!lookahead_)
      lookahead_.emplace(campaign_, partition_, team_.rank(), chains_[0], progress_, timing_);
    lookahead_->step(horizon);
    progress_ = next_slice;
    return;
  }

  const std::uint64_t end_batch = std::min(kBatches, progress_.batches + batches_per_step_);
  if (end_batch == kBatches && next_slice.slices == 0) {
    end_round();
  } else {
    for (int index = begin(); index < end(); ++index) move_chain(index, end_batch, false);
  }
  progress_.batches = end_batch;
  if (end_batch == kBatches) progress_ = next_slice;
}

void Share::move_chain(int index, std::uint64_t end_batch, bool measure) {
  const pulse::Computing computing;
  Stopwatch watch;
  const std::uint64_t batch = batch_of(index);
  if (batch >= progress_.batches && batch < end_batch) chain(index).run_slice(progress_);
  const double moving = watch.lap();
  if (measure) chain(index).measure(progress_.rounds);
  const double measuring = watch.lap();
  timing_.moves += moving;
  timing_.measuring += measuring;
  seconds_[index - begin()] += moving + measuring;
}

void Share::end_round() {
  const std::uint64_t round = progress_.rounds;
  Exchange along_m({campaign_, kSwap, round}, partition_, team_.rank(), chains_, timing_);
  // The chains at the edges go first, so that their messages travel while the others work.
  for (int index = begin(); index < end(); ++index) {
    if (along_m.crosses(index)) move_chain(index, kBatches, true);
  }
  along_m.begin();
  for (int index = begin(); index < end(); ++index) {
    if (along_m.crosses(index)) continue;
    move_chain(index, kBatches, true);
    along_m.advance();
  }
  along_m.finish();

  if (campaign_.ladder.beta_swaps) {
    Exchange along_beta({campaign_, kBetaSwap, round}, partition_, team_.rank(), chains_, timing_);
    along_beta.begin();
    along_beta.finish();
  }

  const Stopwatch watch;
  for (Chain& each : chains_) each.finish_round(round);
  timing_.measuring += watch.elapsed();
}

}  // namespace ielp
