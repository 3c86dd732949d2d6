#pragma once

#include <cstddef>
#include <span>

#include "lib/base/stats/series.hpp"

namespace ielp {

/// How many of the first blocks scatter clearly more than the rest, about the same mean, as when a
/// run was resumed with a better sampler. Zero if none do, or if the start is a drift. The replicas
/// have the same blocks of time.
std::size_t noisy_start(std::span<const Series> replicas);

}  // namespace ielp
