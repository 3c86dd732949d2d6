#pragma once

#include <memory>

#include "apps/run/earlier_run.hpp"
#include "apps/run/options.hpp"
#include "io/result/checkpoints.hpp"

namespace ielp {

/// What rank 0 finds out before a job starts: the campaign, and the run that it continues.
struct Opening {
  std::unique_ptr<Checkpoints> files;
  std::unique_ptr<ResultReader> stored;  ///< null for a new run
  std::unique_ptr<EarlierRun> earlier;   ///< only for a new run with --from
  RunInfo info;
  std::uint64_t ceiling = 0;  ///< run.rounds as given, where the campaign holds a planned stop
  bool new_targets = false;   ///< for a run that has begun
  bool nothing_to_do = false;
};

/// Refuses a campaign that is wrong in itself or differs from the stored one. Writes no result.
Opening open_run(const RunOptions& options);

/// Tells the user what is about to happen.
void announce(const Opening& opening, const RunOptions& options, int ranks);

}  // namespace ielp
