#include "lib/sampling/sampler/pivot_plan.hpp"

#include <algorithm>
#include <cmath>

#include "lib/geometry/knot/proof.hpp"
#include "lib/record/campaign/phase.hpp"
#include "lib/sampling/moves/known_terms.hpp"

namespace ielp {
namespace {

constexpr int kFewestBatches = 4;
/// Its proofs would take a longer ring more memory than its moves.
constexpr int kMostMonomersForPivots = 500'000;

/// Added to that of the local moves. Only near a thousand steps were pivots seen to repay it in the
/// error of rho. The range is narrow, so that the chains of a ladder keep pace.
double time_for_pivots(double length) {
  return std::clamp(std::min(length / 3200, 300 / length), 0.07, 0.25);
}

bool is_a_coil(const SamplerSettings& settings, double length) {
  const double beyond_theta = settings.beta / rough_theta_point(settings.ensemble) - 1;
  return beyond_theta < std::min(0.3, 4 / std::sqrt(length)) &&
         length < 0.05 * volume_of(settings.ensemble);
}

int narrowest_axis(const Box& box) {
  int narrowest = 2;
  for (const int axis : {0, 1}) {
    const int planes = box.planes[axis];
    if (planes > 0 && (box.planes[narrowest] == 0 || planes < box.planes[narrowest])) {
      narrowest = axis;
    }
  }
  return narrowest;
}

}  // namespace

std::optional<PivotPlan> plan_pivots(const SamplerSettings& settings) {
  const Ensemble& ensemble = settings.ensemble;
  if (ensemble.topology != Topology::fixed || ensemble.dimension != 3 ||
      settings.moves == MoveSet::paper || settings.m > kMostMonomersForPivots) {
    return std::nullopt;
  }
  if (!has_only_known_terms(ensemble)) return std::nullopt;
  const double length = rough_length(ensemble, settings.beta, settings.m).mean;
  const std::optional<int> factors = count_provable_factors(ensemble.knot);
  if (!factors || !is_a_coil(settings, length)) return std::nullopt;

  PivotPlan plan = {.fewest_batches = kFewestBatches};
  plan.view_axis = narrowest_axis(ensemble.box);
  const int shortest = std::max(2, static_cast<int>(length / 8));
  plan.spans = {shortest, 2 * shortest, 1};
  // About one pivot of a batch should pass, since every other one changes a knot. An unknot
  // survives many.
  const double depth = std::max(0.0, settings.beta / rough_theta_point(ensemble));
  const double attempts_per_pivot = 0.8 * std::cbrt(length) * (1 + 3 * depth * depth);
  plan.pivots_per_batch = 1 + static_cast<int>(attempts_per_pivot * (*factors == 0 ? 6 : 1));

  // Measured times, in local attempts.
  const double proof = 300 + 1.4 * length;
  const double load = 0.35 * length;
  const double pivot = 1.2 * std::pow(length / 4, 0.73) / (1 + depth);
  const double batch =
      plan.pivots_per_batch * pivot + proof + load / 2 + (proof + 2 * load) / kFewestBatches;
  plan.batches_per_attempt = time_for_pivots(length) / batch;
  return plan;
}

}  // namespace ielp
