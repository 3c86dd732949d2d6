#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lib/record/result.hpp"

namespace ielp {

/// How a row relates to the baseline, which is the run with the fewest ranks.
enum class ScalingSeries : std::uint8_t {
  baseline,
  strong,     ///< the same chains
  weak,       ///< as many chains per rank
  other,      ///< different work, so its speed-up means little
  projection  ///< not a run at all
};

inline constexpr std::array<std::string_view, 5> kScalingSeriesNames = {
    "baseline", "strong", "weak", "other", "projection"};

/// Indexes `Activities`.
enum Activity : std::uint8_t { kMoving, kMeasuring, kExchanging, kWaiting, kWriting };

inline constexpr std::array<std::string_view, 5> kActivityNames = {"moves", "measuring", "exchange",
                                                                   "waiting", "output"};

using Activities = std::array<double, kActivityNames.size()>;

/// One campaign on one number of ranks and nodes. Costs are per round.
struct ScalingRow {
  std::string file;
  ScalingSeries series = ScalingSeries::other;
  int ranks = 0;
  int nodes = 0;  ///< 0 in a projection
  double chains = 0;
  std::uint64_t rounds = 0;  ///< that were timed
  double attempts_per_chain = 0;
  double seconds = 0;             ///< on the wall clock
  Activities spent{};             ///< seconds of the mean rank
  double messages = 0;            ///< sent by the mean rank
  double bytes = 0;               ///< sent by the mean rank
  double most_messages = 0;       ///< sent by any one rank
  double checkpoint_seconds = 0;  ///< of one whole checkpoint
  double speedup = 0;
  double efficiency = 0;

  double attempts_per_second() const { return chains * attempts_per_chain / seconds; }

  /// Speed-up is the ratio of attempts per second, which serves strong and weak series alike.
  void compare_with(const ScalingRow& baseline);
};

/// One row for each number of ranks and nodes that each result ran on, the baseline first and then
/// by ranks. Only `name` and `info` are read. Refuses a result without a timed round.
std::vector<ScalingRow> measure_scaling(std::span<const Result> results);

}  // namespace ielp
