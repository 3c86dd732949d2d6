#include "io/result/status_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>

#include "io/campaign/advice.hpp"
#include "io/text/units.hpp"
#include "lib/analysis/runs/health.hpp"

namespace ielp {
namespace {

std::string state(const RunInfo& info, const std::optional<std::string>& writer) {
  if (info.finished()) return stopped_at_targets(info) ? "finished, at its target" : "finished";
  return writer ? fmt::format("running ({})", *writer) : "stopped; repeat 'ielp run' to resume";
}

std::string outlook(const TargetForecast& forecast, std::uint64_t ceiling) {
  const auto& [error, flag] = forecast.now;
  std::string text = fmt::format("{} to {}: ", forecast.target.quantity, forecast.target.error);
  if (!forecast.rounds) return text + "its error is not known yet";
  text += fmt::format("the error is {:.2g}", error);
  if (flag != Flag::ok) text += fmt::format(" ({})", flag_name(flag));
  if (forecast.reached) return text + ", reached";
  text += fmt::format("; about {} rounds in all", *forecast.rounds);
  if (forecast.core_seconds_left) {
    text += fmt::format(", {:.2g} more core-hours", *forecast.core_seconds_left / 3600);
  }
  return text + (*forecast.rounds > ceiling ? "; raise run.rounds" : "");
}

std::string health(const LadderStatus& ladder) {
  std::string text;
  if (const auto& link = ladder.along_m) {
    text += fmt::format("  weakest swap link   M = {} and {}, {:.1f}% accepted\n", link->m,
                        link->other_m, 100 * link->acceptance);
    text += fmt::format("  round trips         {}\n", ladder.round_trips);
  }
  if (const auto& link = ladder.along_beta) {
    text += fmt::format("  weakest beta link   to beta = {} at M = {}, {:.1f}% accepted\n",
                        link->other_beta, link->m, 100 * link->acceptance);
  }
  return text + fmt::format("  drifting chains     {}\n",
                            ladder.drifting.empty() ? "none seen" : describe_m(ladder.drifting));
}

}  // namespace

std::string status_text(const RunStatus& status, std::span<const TargetForecast> targets,
                        const std::optional<std::string>& writer) {
  const RunInfo& info = status.info;
  const Campaign& campaign = info.campaign;
  std::string text;
  const auto add = [&text](std::string_view label, const std::string& value) {
    text += fmt::format("{:<11}{}\n", label, value);
  };
  add("state", state(info, writer));
  add("campaign", fmt::format("{}, seed {}", describe_chains(campaign), info.given_seed()));
  if (info.origin) add("from", info.origin->file);
  add("work", describe_work(campaign.run));
  add("progress",
      fmt::format("round {} of {} ({}%){}", info.progress.rounds, campaign.total_rounds(),
                  100 * info.progress.rounds / campaign.total_rounds(),
                  status.ladders.empty() ? ", in the warm-up: nothing is measured yet" : ""));
  if (!info.finished()) {
    add("remaining", status.seconds_left
                         ? fmt::format("{} on {} rank{}", format_duration(*status.seconds_left),
                                       status.ranks, status.ranks == 1 ? "" : "s")
                         : "unknown until a checkpoint holds a whole round");
  }
  for (const TargetForecast& target : targets) {
    // A planned stop has taken the place of the ceiling.
    add("target", outlook(target, info.targets_met ? UINT64_MAX : campaign.run.rounds));
  }
  const auto age = static_cast<double>(std::time(nullptr) - info.written_at);
  add("saved", fmt::format("{} ago, after {:.3g} core-hours, by ielp {} (commit {})",
                           format_duration(std::max(0.0, age)), info.core_seconds / 3600,
                           info.version, info.commit));
  for (const LadderStatus& ladder : status.ladders) {
    text += fmt::format("\nbeta = {}\n{}", ladder.beta, health(ladder));
  }
  return text;
}

}  // namespace ielp
