#pragma once

#include "lib/sampler/sampler.hpp"

namespace ielp {

/// Proposals are chosen by the 11 random bits that a uniform number leaves over.
inline constexpr unsigned kChoices = 1 << 11;

/// How often the tuned sampler proposes each move. Rates affect efficiency, never the result.
struct Rates {
  unsigned grow_per_side = 0;  ///< in kChoices
  unsigned shrink = 0;         ///< in kChoices
  unsigned flip = 0;           ///< in kChoices
  int attempts_per_pivot = 0;
  int shortest_pivot = 0;
  double pivot_decay = 0;
  int attempts_per_rebridge = 0;
  int shortest_rebridge_search = 0;
  double rebridge_decay = 0;
};

Rates tuned_rates(const SamplerSettings& settings);

}  // namespace ielp
