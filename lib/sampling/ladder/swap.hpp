#pragma once

#include <cstdint>
#include <optional>

#include "lib/sampling/chain/chain.hpp"

namespace ielp {

/// What a chain tells its partner, so that each can decide a swap alone.
struct Offer {
  std::int32_t length = 0;
  std::int32_t contacts = 0;  ///< only in swaps between beta
};

/// One step of swaps: along M (`kSwap`) or along beta (`kBetaSwap`). Even and odd pairs take turns
/// from round to round, which carries rings through the ladder ballistically.
class SwapStep {
 public:
  SwapStep(const Campaign& campaign, Move kind, std::uint64_t round)
      : campaign_(&campaign), kind_(kind), round_(round) {}

  Move kind() const { return kind_; }

  /// The chain that chain `index` is paired with, if any.
  std::optional<int> partner(int index) const;

  Offer offer(const Chain& chain) const;

  /// The Metropolis test for the pair (lower, upper). Every rank gets the same answer.
  bool accepts(int lower, Offer from_lower, int upper, Offer from_upper) const;

 private:
  const Campaign* campaign_;
  Move kind_;
  std::uint64_t round_;
};

}  // namespace ielp
