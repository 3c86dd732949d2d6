#include "apps/run/saving_forecast.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "io/result/rehearsal.hpp"

namespace ielp {
namespace {

constexpr std::size_t kChainsRehearsed = 64;

SavingCost cost_of(std::span<const Chain> chains) {
  const std::size_t count = std::min(kChainsRehearsed, chains.size());
  const double weight = static_cast<double>(chains.size()) / static_cast<double>(count);
  SavingCost total;
  for (std::size_t i = 0; i < count; ++i) {
    // One from each stretch, at places that do not fall in step with the ladders.
    const double place =
        static_cast<double>(i) + std::fmod(static_cast<double>(i) * std::numbers::phi, 1.0);
    const ChainRecord& chain = chains[static_cast<std::size_t>(place * weight)].record();
    const SavingCost cost = rehearse_saving(chain);
    total.encoding += weight * cost.encoding;
    total.storing += weight * cost.storing;
  }
  return total;
}

}  // namespace

double forecast_saving(Team& team, const Share& share) {
  SavingCost ours;
  team.together([&] { ours = cost_of(share.chains()); });
  SavingCost all;
  for (const SavingCost& rank : team.gather(ours)) {
    all.encoding = std::max(all.encoding, rank.encoding);
    all.storing += rank.storing;
  }
  return all.encoding + all.storing;
}

}  // namespace ielp
