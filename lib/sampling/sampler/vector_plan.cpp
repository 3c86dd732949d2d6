#include "lib/sampling/sampler/vector_plan.hpp"

#include <algorithm>
#include <cmath>

#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/sampler/drop.hpp"

namespace ielp {
namespace {

// The cost model, measured with AVX2. Its unit is one hash-set attempt at beta = 0.5.
constexpr double kPerStep = 1.4;
constexpr double kPerColumn = 2.4;
constexpr double kRebridgePerSite = 0.55;
constexpr double kPassagePerSite = 1.3;

// The cost is flat near each of these.
constexpr int kSweepsPerRebridge = 32;
constexpr double kRoomyShare = 0.1;
constexpr double kHomeAttemptsPerSite = 0.25;
constexpr std::uint64_t kFewestAttemptsPerVisit = 20'000;

/// The two kinds of moves cost the same at 0.85 sweeps of the torus for one of the hash set.
constexpr double kLeastGain = 0.9;
/// If N is held more tightly, most steps fail the test on their change of length.
constexpr double kLeastLengthVariance = 8;

Triple brick_for(double side) {
  Triple brick{};
  for (int axis = 0; axis < 3; ++axis) {
    brick[axis] = std::clamp(static_cast<int>(std::ceil(side / kLaneGrid[axis])), kSmallestBrick,
                             kLargestBrick[axis]);
  }
  return brick;
}

double sweep_cost(const Triple& brick) {
  return 3 * brick[0] * brick[1] * (brick[2] * kPerStep + kPerColumn);
}

}  // namespace

std::optional<VectorPlan> plan_vector_moves(const SamplerSettings& settings, int m,
                                            std::uint64_t attempts) {
  if (settings.moves != MoveSet::tuned || settings.ensemble.dimension != 3) return std::nullopt;
  if (!settings.ensemble.is_plain()) return std::nullopt;
  const bool rebridges = settings.ensemble.topology == Topology::any;
  const std::optional<Drop> drop = expected_drop(m, settings.beta, settings.ensemble.fugacity);
  if (!drop || drop->length_variance < kLeastLengthVariance) return std::nullopt;
  if (drop->extent + drop->fringe / 2 > kLargestBrick[0] * kLaneGrid[0]) return std::nullopt;

  VectorPlan plan;
  plan.visits = std::max<std::uint64_t>(
      1, attempts / std::max(kFewestAttemptsPerVisit, kAttemptsPerVisitAndMonomer * m));
  plan.attempts_at_home = static_cast<std::uint64_t>(kHomeAttemptsPerSite * drop->length);
  // A price that is too low costs less than one that is too high.
  plan.moves.price =
      static_cast<int>(2 * drop->log_growth * kUnitsPerContact / settings.beta + 0.3);
  plan.moves.sweeps_per_rebridge = rebridges ? kSweepsPerRebridge : 0;

  const double attempt_time = rebridges ? drop->attempt_time : drop->local_attempt_time;
  const double time =
      attempt_time * static_cast<double>(attempts) / static_cast<double>(plan.visits);
  const double time_for_sweeps =
      time - (attempt_time * kHomeAttemptsPerSite + kPassagePerSite) * drop->length;
  const double rebridging = rebridges ? kRebridgePerSite * drop->length / kSweepsPerRebridge : 0;
  const auto stay = [&](double side, double share) {
    const Triple brick = brick_for(side);
    const double sweeps = share * time_for_sweeps / (sweep_cost(brick) + rebridging);
    return Stay{.brick = brick, .sweeps = static_cast<int>(std::max(1.0, sweeps + 0.5))};
  };
  // The tail of the extent falls so steeply that under one ring in 10,000 outgrows the roomy torus.
  const double roomy_side = drop->extent + 1.2 * drop->fringe;
  plan.moves.roomy = stay(roomy_side, kRoomyShare);
  plan.moves.tight = stay(drop->extent - 0.15 * drop->fringe, 1 - kRoomyShare);
  plan.moves.pinned_sweeps = stay(roomy_side, 1 - kRoomyShare).sweeps;

  // Visits of a few sweeps would mostly pay for the passage.
  if (plan.moves.tight.sweeps < 8) return std::nullopt;
  if (plan.moves.tight.sweeps * drop->length < kLeastGain * time) return std::nullopt;
  return plan;
}

}  // namespace ielp
