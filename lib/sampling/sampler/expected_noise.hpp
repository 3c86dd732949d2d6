#pragma once

#include "lib/sampling/sampler/sampler.hpp"

namespace ielp {

/// The variance of rho times the attempts spent, up to a factor that is the same for every M. For
/// planning only. `attempts` is the length of a slice.
double expected_noise(const SamplerSettings& settings, std::uint64_t attempts);

}  // namespace ielp
