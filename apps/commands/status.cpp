#include <iostream>
#include <memory>

#include "apps/cli/messages.hpp"
#include "apps/cli/results.hpp"
#include "apps/commands/commands.hpp"
#include "io/result/checkpoints.hpp"
#include "io/result/status_text.hpp"

namespace ielp {
namespace {

struct StatusOptions {
  std::string result;
  bool json = false;
};

void show_status(const StatusOptions& options) {
  const RunStatus status = run_status(read_or_explain(options.result));
  const std::optional<std::string> writer = current_writer(options.result);
  if (options.json) {
    std::cout << status_json(status, writer);
    return;
  }
  std::cout << status_text(status, writer) << std::flush;
  for (const std::string& warning : status.warnings) warn(warning);
}

}  // namespace

void add_status_command(CommandLine& line) {
  auto options = std::make_shared<StatusOptions>();
  Command command = line.add("status", "Show a run's progress and health, also while it runs");
  command.option("RESULT", options->result, "The result file").required();
  command.flag("--json", options->json, "Print JSON, with 'finished', 'rounds_done' and more");
  command.footer(
      "It shows the latest checkpoint, and verifies every checksum in it.\n\n"
      "Example:\n"
      "  ielp status result.h5");
  command.action([options] { show_status(*options); });
}

}  // namespace ielp
