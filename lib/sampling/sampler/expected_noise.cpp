#include "lib/sampling/sampler/expected_noise.hpp"

#include <cmath>

#include "lib/record/campaign/phase.hpp"
#include "lib/sampling/sampler/vector_plan.hpp"

namespace ielp {

// Fitted to the costs in docs/performance.md. That of a swollen ring does not depend on M. That of
// a drop grows, because its volume can change only at its surface.
double expected_noise(const SamplerSettings& settings, std::uint64_t attempts) {
  if (!is_globular(settings.ensemble.dimension, settings.beta)) return 1;
  const double scalar = 1 + std::sqrt(settings.m / 1400.0);
  const std::optional<VectorPlan> plan = plan_vector_moves(settings, settings.m, attempts);
  if (!plan) return scalar;
  constexpr double kWorthOfASweep = 1.35;  // of the window, in M hash-set attempts
  const double sweeps = static_cast<double>(plan->visits) * plan->moves.tight.sweeps;
  return scalar * static_cast<double>(attempts) / (kWorthOfASweep * sweeps * settings.m);
}

}  // namespace ielp
