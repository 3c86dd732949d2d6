#include "apps/run/target_watch.hpp"

#include <algorithm>

#include "apps/cli/messages.hpp"
#include "io/result/result_file.hpp"
#include "lib/analysis/target/stopping.hpp"
#include "lib/base/stopwatch.hpp"

namespace ielp {

std::uint64_t steps_before_check(const RunInfo& info, Progress at) {
  const std::uint64_t slices = slices_per_round(info.campaign);
  return (next_check(info, at.rounds + 1) - at.rounds) * slices - std::min(at.slices, slices - 1);
}

bool is_at_check(const RunInfo& info, Progress at) {
  return at == Progress{.rounds = next_check(info, at.rounds)};
}

void check_targets(Team& team, Share& share, RunInfo& info, std::uint64_t ceiling,
                   bool new_targets) {
  const Stopwatch watch;
  Result result{"", info, {}};
  result.info.progress = share.progress();
  share.collect(
      [&](int, const std::string& image) { result.chains.push_back(decode_chain(image)); },
      means_of);
  StopPlan plan;
  team.on_leader([&] {
    plan = plan_stop(result, ceiling, new_targets);
    if (plan.is_planned || plan.rounds == ceiling) return;
    if (const auto obstacle = obstacle_to_targets(result)) warn(*obstacle);
  });
  plan = team.from_leader(plan);
  info.campaign.run.rounds = plan.rounds;
  info.targets_met = plan.is_planned;
  share.timing().output += watch.elapsed();
}

}  // namespace ielp
