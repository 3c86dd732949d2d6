#include "apps/run/sitting_out.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "apps/cli/messages.hpp"

namespace ielp {

void SittingOutWatch::look_at(std::span<const Chain> chains, std::uint64_t round) {
  constexpr std::uint64_t kLongestInterval = 64;
  constexpr std::uint64_t kFewestMisses = 8;
  if (has_warned_ || round < next_round_) return;
  next_round_ = round + interval_;
  interval_ = std::min(2 * interval_, kLongestInterval);
  for (const Chain& chain : chains) {
    Tally visits;
    for (const Block& block : chain.record().blocks) visits += block.moves[kVector];
    const std::uint64_t misses = visits.attempted - visits.accepted;
    if (misses < kFewestMisses || 10 * misses < visits.attempted) continue;
    has_warned_ = true;
    return warn(fmt::format(
        "beta = {}, M = {}: over a fifth of the ring lay outside the window of the vector moves in "
        "{} of {} visits, so it moves slowly. Start again with a longer run.warmup_rounds, or with "
        "run.moves = \"scalar\".",
        chain.id().beta, chain.id().m, misses, visits.attempted));
  }
}

}  // namespace ielp
