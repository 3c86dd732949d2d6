#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lib/record/campaign/schedule.hpp"
#include "lib/record/chain_record.hpp"
#include "lib/record/timing.hpp"

namespace ielp {

/// How far a run has come. Long rounds are cut into slices, so that a run can stop inside one.
struct Progress {
  std::uint64_t rounds = 0;   ///< finished rounds, warm-up included
  std::uint64_t slices = 0;   ///< finished slices of the next round
  std::uint64_t batches = 0;  ///< batches of chains that have also finished the next slice

  bool operator==(const Progress&) const = default;
};

/// The start of the slice that follows the one at `at`.
inline Progress after_slice(const Campaign& campaign, Progress at) {
  // Version 1.0 cut a round into more slices, so its files may be past the last.
  if (at.slices + 1 >= slices_per_round(campaign)) return {.rounds = at.rounds + 1};
  return {.rounds = at.rounds, .slices = at.slices + 1};
}

/// The earlier result whose rings a run started from.
struct Origin {
  std::string file;
  std::uint64_t given_seed = 0;     ///< the campaign's own is made from it, for streams of its own
  std::uint64_t warmup_needed = 0;  ///< rounds, from those rings

  bool operator==(const Origin&) const = default;
};

/// A statistical error at which a run may stop.
struct Target {
  std::string quantity;
  double error = 0;

  bool operator==(const Target&) const = default;
};

/// What a result file says about the run as a whole.
struct RunInfo {
  Campaign campaign;
  Progress progress;
  std::string version;  ///< of the program that wrote the file last
  std::string commit;
  std::int64_t written_at = 0;    ///< seconds since 1970, UTC
  double core_seconds = 0;        ///< of every segment so far
  std::vector<Segment> segments;  ///< the latest ones, oldest first
  std::optional<Origin> origin;
  std::vector<Target> targets;  ///< of the latest job
  bool targets_met = false;     ///< and the campaign's rounds were cut to those done

  /// The seed as the user knows it.
  std::uint64_t given_seed() const { return origin ? origin->given_seed : campaign.seed; }
  bool finished() const { return progress.rounds >= campaign.total_rounds(); }

  bool operator==(const RunInfo&) const = default;
};

struct Result {
  std::string name;  ///< the file, for messages
  RunInfo info;
  std::vector<ChainRecord> chains;  ///< in the order of `chain_id`
};

}  // namespace ielp
