#include "apps/run/target_watch.hpp"

#include <algorithm>

#include "io/result/result_file.hpp"
#include "lib/analysis/target/stopping.hpp"
#include "lib/base/stopwatch.hpp"

namespace ielp {
namespace {

/// The first check once so many rounds are done. Both include the warm-up.
std::uint64_t check_from(const Schedule& run, std::uint64_t rounds) {
  return run.warmup_rounds + next_check(rounds - std::min(rounds, run.warmup_rounds));
}

}  // namespace

std::uint64_t steps_before_check(const Campaign& campaign, Progress at) {
  const std::uint64_t slices = slices_per_round(campaign);
  const std::uint64_t rounds = check_from(campaign.run, at.rounds + 1) - at.rounds;
  return rounds * slices - std::min(at.slices, slices - 1);
}

bool stands_at_targets(Team& team, Share& share, const RunInfo& info) {
  const Progress at = share.progress();
  if (at != Progress{.rounds = check_from(info.campaign.run, at.rounds)}) return false;

  const Stopwatch watch;
  Result result{"", info, {}};
  share.collect(
      [&](int, const std::string& image) { result.chains.push_back(decode_chain(image)); },
      means_of);
  bool met = false;
  team.on_leader([&] { met = meets_targets(result, info.targets); });
  met = team.from_leader(met);
  share.timing().output += watch.elapsed();
  return met;
}

}  // namespace ielp
