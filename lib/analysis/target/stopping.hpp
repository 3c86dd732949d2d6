#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lib/analysis/target/precision.hpp"

// When a run that aims for an error may stop. An error is itself noisy, and stopping the first time
// that it dips would report the dips. So an early check plans the last round, with a margin, and
// the error there only has to confirm the plan. The plan is stored as the campaign's `rounds`, with
// `RunInfo::targets_met` set. Checks come at fixed rounds, so ranks and restarts move nothing.
namespace ielp {

/// Whether the run has finished because it met its targets.
inline bool stopped_at_targets(const RunInfo& info) { return info.targets_met && info.finished(); }

/// The first check once so many rounds are done: at the planned stop, and without one after 128,
/// 256, 512... measured rounds. Both numbers include the warm-up.
std::uint64_t next_check(const RunInfo& info, std::uint64_t rounds_done);

struct StopPlan {
  std::uint64_t rounds = 0;  ///< measured ones; the ceiling unless it is planned
  bool is_planned = false;
};

/// Why more rounds will not meet the targets, if that has become clear. The run then ends.
std::optional<std::string> obstacle_to_targets(const Result& result);

/// What a check decides. The run stops if the plan is the rounds that it holds. A run that gets
/// `new_targets` is also checked at once, wherever it stands.
StopPlan plan_stop(const Result& result, std::uint64_t ceiling, bool new_targets = false);

struct TargetForecast {
  Target target;
  Precision now;
  bool reached = false;
  std::optional<std::uint64_t>
      rounds;  ///< measured ones at the stop; none while errors are unknown
  std::optional<double> core_seconds_left;
};

/// Takes errors to fall as the root of the rounds, and the pace from the latest job. It looks past
/// `run.rounds`.
std::vector<TargetForecast> forecast(const Result& result, std::span<const Target> targets);

}  // namespace ielp
