#pragma once

#include "lib/sampling/moves/span_distribution.hpp"
#include "lib/sampling/sampler/sampler.hpp"

namespace ielp {

/// How often a non-local move is tried, and over how many steps of the ring.
struct NonLocalRate {
  double per_attempt = 0;  ///< for each local attempt
  SpanShape spans;
};

/// How the tuned sampler proposes its moves. Rates affect efficiency, never the distribution.
struct Rates {
  unsigned choices_per_side = 1;  ///< of kChoices; the rest shrink or flip
  NonLocalRate pivot;
  NonLocalRate rebridge;
  double planar_batches = 0;  ///< of double rebridges, for each local attempt
  /// A longer ring's bricks have left the processor's cache when the cursor comes round again.
  int longest_cached_ring = 8192;
};

/// From the settings alone, so they are the same in every round and on every machine.
Rates tuned_rates(const SamplerSettings& settings);

/// The sites that the hash set is made for. It holds more if it must, and changes no digit.
int lattice_capacity(const SamplerSettings& settings);

}  // namespace ielp
