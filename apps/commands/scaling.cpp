#include "lib/analysis/scaling/scaling.hpp"

#include <iostream>
#include <memory>
#include <optional>

#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "io/figure/gnuplot.hpp"
#include "io/result/result_file.hpp"
#include "io/scaling/scaling_csv.hpp"
#include "io/scaling/scaling_figure.hpp"
#include "lib/analysis/scaling/projection.hpp"

namespace ielp {
namespace {

struct ScalingOptions {
  std::vector<std::string> files;
  std::optional<std::string> folder;
  bool measured_only = false;
};

std::vector<ScalingRow> with_projections(const std::vector<ScalingRow>& measured) {
  const ScalingRow* source = projection_source(measured);
  if (source == nullptr) {
    note("there is no projection, because no ladder in the series spans two ranks");
    return measured;
  }
  std::vector<ScalingRow> rows = measured;
  for (const int ranks : {1'000, 10'000}) {
    if (ranks > measured.back().ranks) rows.push_back(project(measured, *source, ranks));
  }
  if (rows.size() > measured.size()) {
    note(fmt::format("rows marked 'projection' were not run: they follow from the costs of {}",
                     source->file));
  }
  return rows;
}

void show_scaling(const ScalingOptions& options) {
  std::vector<Result> results;
  results.reserve(options.files.size());
  for (const std::string& file : options.files) {
    results.push_back({file, ResultReader(file).info(), {}});
  }
  std::vector<ScalingRow> rows = measure_scaling(results);
  for (const ScalingRow& row : rows) {
    if (row.series != ScalingSeries::other) continue;
    warn(fmt::format("{} is in no strong or weak series with {}, so its speed-up means little",
                     row.file, rows.front().file));
  }
  if (!options.measured_only) rows = with_projections(rows);
  write_scaling_csv(std::cout, rows);
  if (!options.folder) return;
  save_figure(scaling_figure(rows), *options.folder);
  note(fmt::format("the figure is {}/scaling.svg", *options.folder));
}

}  // namespace

void add_scaling_command(CommandLine& line) {
  const auto options = std::make_shared<ScalingOptions>();
  Command command = line.add("scaling", "Compare the speed of runs at different rank counts");
  command.option("RESULT", options->files, "Result files of `ielp run`").required();
  command.option("-o,--output", options->folder, "Also draw the figure, in this folder")
      .shown_as("DIR");
  command.flag("--no-projection", options->measured_only,
               "Leave out the projections to 1,000 and 10,000 ranks");
  command.footer(
      "Prints CSV, a row for each run. Speed-up is attempts per second over those of the run with\n"
      "the fewest ranks. The columns from moves to output are shares of the wall time; messages\n"
      "and bytes are per rank and round. slurm/submit-scaling submits a series of runs.");
  command.action([options] { show_scaling(*options); });
}

}  // namespace ielp
