#pragma once

#include <string>

#include "apps/run/options.hpp"
#include "lib/sampling/chain/inheritance.hpp"

namespace ielp {

/// Refuses a `--from` that the run itself would replace.
void protect_earlier_run(const RunOptions& options);

/// The result that `--from` names, while a new run starts from it.
class EarlierRun {
 public:
  /// Refuses a result that the campaign cannot start from.
  EarlierRun(const std::string& file, const Campaign& campaign);
  EarlierRun(const EarlierRun&) = delete;
  EarlierRun& operator=(const EarlierRun&) = delete;

  /// Gives the new run its origin and its own streams, and a warm-up unless the user chose one.
  void pass_on(RunInfo& info, bool warmup_is_given) const;
  /// For `decode_chain`.
  std::string chain_image(const Campaign& campaign, int index) const;
  void announce(const Campaign& campaign) const;

 private:
  Result result_;
  Inheritance inheritance_;  ///< points into `result_`
};

}  // namespace ielp
