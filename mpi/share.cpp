#include "mpi/share.hpp"

#include <algorithm>

#include "lib/base/pulse.hpp"
#include "lib/base/stopwatch.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "mpi/exchange.hpp"

namespace ielp {
namespace {

constexpr std::uint64_t kAttemptsPerStep = 4 * kAttemptsPerSlice;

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
  const std::uint64_t attempts = partition_.most_chains() * attempts_in_slice(campaign_, 0);
  batches_per_step_ = std::max<std::uint64_t>(1, kBatches * kAttemptsPerStep / attempts);
}

void Share::step() {
  const std::uint64_t end_batch = std::min(kBatches, progress_.batches + batches_per_step_);
  // Version 1.0 cut a round into more slices, so its files may be past the last.
  if (end_batch == kBatches && progress_.slices + 1 >= slices_per_round(campaign_)) {
    end_round();
    progress_ = {progress_.rounds + 1, 0, 0};
    return;
  }
  for (int index = begin(); index < end(); ++index) move_chain(index, end_batch, false);
  progress_.slices += end_batch / kBatches;
  progress_.batches = end_batch % kBatches;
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
