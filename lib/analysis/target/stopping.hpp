#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "lib/analysis/target/precision.hpp"

// When a run that aims for an error may stop. The rule reads the blocks and nothing else, at fixed
// rounds, so neither ranks nor restarts can move the stop.
namespace ielp {

/// The first check at or after so many measured rounds: 128, 160, 192, 224, 256, 320 and so on.
std::uint64_t next_check(std::uint64_t measured_rounds);

/// An error is itself noisy, and stopping the first time that it dips would report the dips. So the
/// first half of the run must foretell, with a margin, that the whole meets the target. The error
/// of the whole then only has to confirm that, and seldom decides.
bool meets_targets(const Result& result, std::span<const Target> targets);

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
