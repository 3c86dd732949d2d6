#include "lib/sampling/sampler/vector_plan.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/sampler/drop.hpp"
#include "lib/sampling/sampler/window_choice.hpp"

namespace ielp {
namespace {

// Times, measured with AVX2. Their unit is one hash-set attempt at beta = 0.5.
constexpr double kRebridgePerSite = 0.55;
constexpr double kPassagePerSite = 1.3;
constexpr double kSweepWithBends = 1.3;

/// The cost is flat near each of these.
struct Tuning {
  double tight_fringe;  ///< the share of a drop's fringe that each window holds
  double roomy_fringe;
  double anchors_per_root_of_length;
  int sweeps_per_drift;
  int sweeps_per_rebridge;
  double price_rounding;  ///< in d = 3, a price that is too low costs less than one too high
};
constexpr Tuning kPlanarTuning = {1.4, 2.0, 0.12, 16, 128, 0.5};
constexpr Tuning kCubicTuning = {0.65, 1.2, 0.15, 8, 20, 0.3};
constexpr double kToleranceInFringes = 0.25;
constexpr double kRoomyShare = 0.1;
constexpr double kHomeAttemptsPerSite = 0.25;
constexpr std::uint64_t kFewestAttemptsPerVisit = 20'000;

/// The two kinds of moves cost the same at 0.7 sweeps of the window for one of the hash set.
constexpr double kLeastGain = 0.75;
/// If N is held more tightly, most steps fail the test on their change of length.
constexpr double kLeastLengthVariance = 8;

/// All but its sweeps.
std::optional<Stay> stay_for(const Ensemble& ensemble, const Drop& drop, double share_of_fringe) {
  std::array<WantedPlanes, 3> wanted;
  for (int axis = 0; axis < ensemble.dimension; ++axis) {
    wanted[axis] = {drop.core + share_of_fringe * drop.fringe, kToleranceInFringes * drop.fringe};
    const int width = ensemble.box.planes[axis];
    if (width > 0 && width < wanted[axis].planes + 2) wanted[axis] = {1.0 * width, 0.1};
  }
  const std::optional<WindowShape> shape = choose_window(ensemble.dimension, wanted);
  if (!shape) return std::nullopt;
  Stay stay = {*shape};
  for (int axis = 0; axis < ensemble.dimension; ++axis) {
    stay.planes[axis] = shape->side(axis) - 2;
  }
  return stay;
}

}  // namespace

std::optional<VectorPlan> plan_vector_moves(const SamplerSettings& settings, int m,
                                            std::uint64_t attempts) {
  const Ensemble& ensemble = settings.ensemble;
  if (settings.moves != MoveSet::tuned || !vector_moves_serve(ensemble)) return std::nullopt;
  const std::optional<Drop> drop = expected_drop(ensemble, m, settings.beta);
  if (!drop || drop->length_variance < kLeastLengthVariance) return std::nullopt;
  const Tuning& tuning = ensemble.dimension == 2 ? kPlanarTuning : kCubicTuning;
  const std::optional<Stay> roomy = stay_for(ensemble, *drop, tuning.roomy_fringe);
  const std::optional<Stay> tight = stay_for(ensemble, *drop, tuning.tight_fringe);
  if (!roomy || !tight) return std::nullopt;

  VectorPlan plan = {.moves = {*roomy, *tight}};
  plan.visits = std::max<std::uint64_t>(
      1, attempts / std::max(kFewestAttemptsPerVisit, kAttemptsPerVisitAndMonomer * m));
  plan.attempts_at_home = static_cast<std::uint64_t>(kHomeAttemptsPerSite * drop->length);
  plan.moves.anchors =
      2 + static_cast<int>(tuning.anchors_per_root_of_length * std::sqrt(drop->length));
  plan.moves.sweeps_per_drift = tuning.sweeps_per_drift;
  const double bend_energy = ensemble.coupling<Bends>();
  plan.moves.price = static_cast<int>(2 * (drop->log_growth + bend_energy) *
                                          units_per_contact(ensemble.dimension) / settings.beta +
                                      tuning.price_rounding);
  if (!Fees::can_count(ensemble.dimension, plan.moves.price)) return std::nullopt;
  const bool rebridges = ensemble.topology == Topology::any;
  plan.moves.sweeps_per_rebridge = rebridges ? tuning.sweeps_per_rebridge : 0;

  const double attempt_time = rebridges ? drop->attempt_time : drop->local_attempt_time;
  const double time =
      attempt_time * static_cast<double>(attempts) / static_cast<double>(plan.visits);
  const double time_for_sweeps =
      time - (attempt_time * kHomeAttemptsPerSite + kPassagePerSite) * drop->length;
  const double rebridging =
      rebridges ? kRebridgePerSite * drop->length / tuning.sweeps_per_rebridge : 0;
  const auto fill = [&](Stay& stay, double share) {
    const double sweep =
        sweep_cost(ensemble.dimension, stay.shape) * (bend_energy != 0 ? kSweepWithBends : 1);
    stay.sweeps =
        static_cast<int>(std::max(1.0, share * time_for_sweeps / (sweep + rebridging) + 0.5));
  };
  fill(plan.moves.roomy, kRoomyShare);
  fill(plan.moves.tight, 1 - kRoomyShare);

  // Visits of a few sweeps would mostly pay for the passage.
  if (plan.moves.tight.sweeps < 8) return std::nullopt;
  if (plan.moves.tight.sweeps * drop->length < kLeastGain * time) return std::nullopt;
  return plan;
}

}  // namespace ielp
