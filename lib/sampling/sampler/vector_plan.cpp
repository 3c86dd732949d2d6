#include "lib/sampling/sampler/vector_plan.hpp"

#include <algorithm>
#include <cmath>

#include "lib/sampling/sampler/drop.hpp"

namespace ielp {
namespace {
double env(const char* n, double d) {
  auto p = getenv(n);
  return p ? atof(p) : d;
}

// The cost model, in hash-set attempts at beta = 0.5, measured with AVX2.
constexpr double kPerStep = 1.3;
constexpr double kPerColumn = 2;
constexpr double kRebridgePerSite = 0.3;
constexpr double kPassagePerSite = 1.3;

const int kSweepsPerRebridge = env("EVERY", 32);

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
  const std::optional<Drop> drop = expected_drop(m, settings.beta, settings.fugacity);
  if (settings.dimension != 3 || !drop) return std::nullopt;

  VectorPlan plan;
  plan.visits = std::max<std::uint64_t>(1, attempts / std::max<int>(20'000, env("VISIT", 40) * m));
  plan.attempts_at_home = static_cast<std::uint64_t>(env("HOME_", 0.25) * drop->length);
  // A price that is too low costs less than one that is too high.
  plan.moves.price = static_cast<int>(2 * drop->log_growth * kUnitsPerContact / settings.beta +
                                      0.3 + env("DP", 0));
  plan.moves.sweeps_per_rebridge = settings.topology == Topology::any ? kSweepsPerRebridge : 0;

  const double budget =
      (static_cast<double>(attempts / plan.visits) - static_cast<double>(plan.attempts_at_home)) *
          drop->attempt_time -
      kPassagePerSite * drop->length;
  const double rebridging =
      settings.topology == Topology::any ? kRebridgePerSite * drop->length / kSweepsPerRebridge : 0;
  const auto stay = [&](double side, double share) {
    const Triple brick = brick_for(side);
    const double sweeps = share * budget / (sweep_cost(brick) + rebridging);
    return Stay{.brick = brick, .sweeps = std::max(1, static_cast<int>(sweeps))};
  };
  const double kRoomyShare = env("FREE", 0.1);
  const double roomy_side = drop->extent + 1.2 * drop->fringe;
  plan.moves.roomy = stay(roomy_side, kRoomyShare);
  plan.moves.tight = stay(drop->extent - env("TIGHT", 0) * drop->fringe, 1 - kRoomyShare);
  plan.moves.pinned_sweeps = stay(roomy_side, 1 - kRoomyShare).sweeps;
  const double gain = plan.moves.tight.sweeps * drop->length * plan.visits / attempts;
  if (!getenv("FORCE") && (gain < 1.2 || drop->length_variance < 8)) return std::nullopt;
  return plan;
}

}  // namespace ielp
