#include <algorithm>
#include <iostream>
#include <memory>

#include "apps/cli/messages.hpp"
#include "apps/cli/results.hpp"
#include "apps/commands/commands.hpp"
#include "io/campaign/targets.hpp"
#include "io/result/checkpoints.hpp"
#include "io/result/status_text.hpp"

namespace ielp {
namespace {

struct StatusOptions {
  std::string result;
  std::vector<std::string> until;
  bool json = false;
  std::string field;
};

/// A run ends when its slowest target is met, if that comes before `run.rounds`.
void shorten_to_targets(RunStatus& status, std::span<const TargetForecast> targets) {
  if (targets.empty() || !status.seconds_left) return;
  double seconds = 0;
  for (const TargetForecast& target : targets) {
    if (!target.core_seconds_left) return;
    seconds = std::max(seconds, *target.core_seconds_left / static_cast<double>(status.ranks));
  }
  status.seconds_left = std::min(*status.seconds_left, seconds);
}

void show_status(const StatusOptions& options) {
  const std::vector<Target> asked = parse_targets(options.until);
  Result result = read_or_explain(options.result);
  for (const Target& target : asked) require_reachable(result.info.campaign, target);
  const std::vector<TargetForecast> targets =
      forecast(result, asked.empty() ? result.info.targets : asked);
  RunStatus status = run_status(std::move(result));
  if (asked.empty()) shorten_to_targets(status, targets);
  const std::optional<std::string> writer = current_writer(options.result);
  if (!options.field.empty()) {
    std::cout << status_field(status, targets, writer, options.field);
    return;
  }
  if (options.json) {
    std::cout << status_json(status, targets, writer);
    return;
  }
  std::cout << status_text(status, targets, writer) << std::flush;
  for (const std::string& warning : status.warnings) warn(warning);
}

}  // namespace

void add_status_command(CommandLine& line) {
  auto options = std::make_shared<StatusOptions>();
  Command command = line.add("status", "Show a run's progress and health, also while it runs");
  command.option("RESULT", options->result, "The result file").required();
  command.option("--until", options->until, "Forecast the cost of this error, not of the run's own")
      .shown_as("NAME=ERROR");
  command.flag("--json", options->json, "Print JSON, with 'finished', 'rounds_done' and more");
  command.option("--field", options->field, "Print only this field of the JSON, for a shell script")
      .shown_as("KEY");
  command.footer(
      "It shows the latest checkpoint, and verifies every checksum in it.\n\n"
      "Example:\n"
      "  ielp status result.h5");
  command.action([options] { show_status(*options); });
}

}  // namespace ielp
