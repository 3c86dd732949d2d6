#include "lib/sampling/ladder/swap.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/streams.hpp"

namespace ielp {

std::optional<int> SwapStep::partner(int index) const {
  if (round_ < growth_rounds(campaign_->run)) return std::nullopt;
  const auto rungs = static_cast<int>(campaign_->ladder.m.size());
  const auto betas = static_cast<int>(campaign_->model.betas.size());
  const int stride = kind_ == kSwap ? 1 : rungs;
  const int count = kind_ == kSwap ? rungs : betas;

  const int place = index / stride % count;
  const int direction = (place + round_) % 2 == 0 ? 1 : -1;
  if (place + direction < 0 || place + direction >= count) return std::nullopt;
  return index + direction * stride;
}

Offer SwapStep::offer(const Chain& chain) const {
  return {chain.length(), kind_ == kBetaSwap ? chain.contacts() : 0};
}

bool SwapStep::accepts(int lower, Offer from_lower, int upper, Offer from_upper) const {
  const ChainId low = chain_id(*campaign_, lower);
  const ChainId high = chain_id(*campaign_, upper);
  const double ratio =
      kind_ == kSwap
          ? swap_ratio(low.m, from_lower.length, high.m, from_upper.length)
          : std::exp((high.beta - low.beta) * (from_lower.contacts - from_upper.contacts));
  const Purpose purpose = kind_ == kSwap ? Purpose::swap : Purpose::beta_swap;
  return stream(campaign_->seed, purpose, low, round_).unit() < ratio;
}

}  // namespace ielp
