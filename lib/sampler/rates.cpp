#include "lib/sampler/rates.hpp"

#include <algorithm>
#include <cmath>

#include "lib/campaign/phase.hpp"

namespace ielp {

Rates tuned_rates(const SamplerSettings& settings) {
  const unsigned sides = 2 * settings.dimension - 2;
  const bool globular = is_globular(settings.dimension, settings.beta);
  const bool free = settings.topology == Topology::any;
  Rates rates;
  rates.grow_per_side = (globular ? 680 : 304) / sides;
  rates.shrink = globular ? 1360 : 1700;
  rates.flip = globular ? 900 : 2000;
  rates.attempts_per_pivot = !free ? 0 : globular ? 1000 : 64;
  rates.shortest_pivot = 4;
  rates.pivot_decay = 0.48;
  rates.attempts_per_rebridge = free && settings.dimension > 2 ? 256 : 0;
  rates.shortest_rebridge_search = 512;
  rates.rebridge_decay = 0.45;
  return rates;
}

}  // namespace ielp
