#include "io/report/report.hpp"

#include <memory>

#include "apps/cli/inputs.hpp"
#include "apps/cli/m_range.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"

namespace ielp {
namespace {

struct ReportCommand {
  Inputs inputs;
  std::string folder = "report";
  MRange range;
};

void make_report(const ReportCommand& command) {
  check_m_range(command.range);
  const Dataset dataset = command.inputs.load();
  const std::filesystem::path folder = command.folder;
  const Findings findings = examine(dataset, command.range);
  const std::vector<std::string> failures = write_report(findings, folder);
  warn_of_health(dataset);
  for (const std::string& failure : failures) warn(failure);
  const std::string page = (folder / "index.html").string();
  if (!failures.empty()) throw std::runtime_error("wrote " + page + ", but figures are missing");
  note("wrote " + page);
}

}  // namespace

void add_report_command(CommandLine& line) {
  const auto options = std::make_shared<ReportCommand>();
  Command command = line.add("report", "Write a web page with the fits, warnings and figures");
  options->inputs.add_to(command);
  command.option("-o,--output", options->folder, "The folder to write into (default: report)")
      .shown_as("DIR");
  add_m_range(command, options->range, " from the fits");
  command.footer(
      "DIR/index.html needs no other file. Beside it, each figure comes as SVG and PDF, with its\n"
      "data and a gnuplot script to edit. Drawing needs gnuplot 5 on PATH.\n\n"
      "Example: ielp report result.h5 -o report");
  command.action([options] { make_report(*options); });
}

}  // namespace ielp
