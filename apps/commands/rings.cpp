#include <algorithm>
#include <cmath>
#include <filesystem>
#include <iostream>
#include <limits>
#include <memory>

#include "apps/cli/messages.hpp"
#include "apps/cli/results.hpp"
#include "apps/commands/commands.hpp"
#include "io/file/staged_file.hpp"
#include "io/result/result_file.hpp"
#include "io/rings/fields.hpp"
#include "io/rings/ring_file.hpp"
#include "io/rings/write/export.hpp"
#include "io/text/csv.hpp"
#include "lib/analysis/knots/selection.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct RingsOptions {
  std::string result;
  std::string output = "-";
  std::string format;
  bool split = false;
  std::vector<std::string> betas;
  std::vector<std::string> m;
  RingSelection selection;
};

/// The values of an option that may be repeated, or given a list.
template <class T>
std::vector<T> numbers(const std::vector<std::string>& lists, std::string_view option) {
  std::vector<T> values;
  for (const std::string& list : lists) {
    const std::vector<std::string_view> fields = split_fields(list);
    if (fields.empty()) refuse("{} needs a value", option);
    for (const std::string_view field : fields) {
      const std::optional<double> value = to_number(field);
      if (!value || std::abs(*value) > std::numeric_limits<T>::max() ||
          static_cast<T>(*value) != *value) {
        refuse("{} takes {}numbers, not '{}'", option, std::is_integral_v<T> ? "whole " : "",
               excerpt(field));
      }
      values.push_back(static_cast<T>(*value));
    }
  }
  return values;
}

void check_output(const std::string& output) {
  std::error_code ignored;
  if (std::filesystem::is_regular_file(output, ignored) && is_result_file(output)) {
    refuse("{} is a result file, and will not be replaced by rings", output);
  }
}

/// rings.xyz becomes rings-01.xyz to rings-12.xyz, which sort in the order of the rings.
std::vector<std::string> numbered_files(const std::filesystem::path& output, std::size_t count) {
  if (output == "-" || !output.has_filename()) refuse("--split needs a file name: give -o FILE");
  std::vector<std::string> files;
  for (std::size_t number = 1; number <= count; ++number) {
    const std::string name = fmt::format("{}-{:0{}}{}", output.stem().string(), number,
                                         std::to_string(count).size(), output.extension().string());
    files.push_back((output.parent_path() / name).string());
    check_output(files.back());
  }
  return files;
}

/// With `files`, a further column names each ring's own.
void print_index(const std::vector<SelectedRing>& rings, std::span<const std::string> files = {}) {
  std::vector<CsvField> header{"ring", "beta", "M", "replica", "round", "length", "contacts"};
  if (!files.empty()) header.emplace_back("file");
  write_csv_row(std::cout, header);
  for (std::size_t i = 0; i < rings.size(); ++i) {
    const auto& [chain, round, steps, doubt] = rings[i];
    std::vector<CsvField> row{i + 1,        chain.beta,           chain.m, chain.replica, round,
                              steps.size(), count_contacts(steps)};
    if (!files.empty()) row.emplace_back(files[i]);
    write_csv_row(std::cout, row);
  }
}

void warn_of_unequal_frames(std::span<const TitledRing> rings) {
  const auto length = [](const TitledRing& ring) { return ring.steps.size(); };
  if (std::ranges::adjacent_find(rings, std::not_equal_to{}, length) == rings.end()) return;
  warn(
      "the frames of this XYZ file differ in length, and MDAnalysis silently drops such frames: "
      "--split writes a file for each ring");
}

void export_rings(RingsOptions& options) {
  options.selection.betas = numbers<double>(options.betas, "--beta");
  options.selection.m = numbers<int>(options.m, "--m");
  check_output(options.output);
  const Result result = open_result(options.result);
  const std::vector<SelectedRing> rings = select_rings(result, options.selection);
  std::vector<TitledRing> titled;
  titled.reserve(rings.size());
  for (const auto& [chain, round, steps, doubt] : rings) {
    titled.push_back({steps, fmt::format("beta={} M={} replica={} round={}", chain.beta, chain.m,
                                         chain.replica, round)});
  }
  const std::string format =
      options.format.empty() ? ring_format_of(options.output) : options.format;
  const RingWriter write = ring_writer(format, result.info.campaign.model.dimension);
  if (options.split) {
    const std::vector<std::string> files = numbered_files(options.output, rings.size());
    for (std::size_t i = 0; i < files.size(); ++i) {
      write_file(files[i], [&](std::ostream& out) { write(out, {&titled[i], 1}); });
    }
    print_index(rings, files);
  } else if (options.output == "-") {
    write(std::cout, titled);
  } else {
    write_file(options.output, [&](std::ostream& out) { write(out, titled); });
    print_index(rings);
  }
  if (format == "xyz" && !options.split) warn_of_unequal_frames(titled);
  if (const auto count = std::ranges::count(rings, true, &SelectedRing::may_be_another_knot);
      count > 0) {
    warn(fmt::format(
        "{} of these rings may be another knot with the same polynomial. 'ielp knot' shows which.",
        count));
  }
  const bool kept = has_kept_rings(result) && !options.selection.current;
  note(fmt::format("wrote {} {} ring{} as {}", rings.size(), kept ? "kept" : "current",
                   rings.size() == 1 ? "" : "s", format));
}

}  // namespace

void add_rings_command(CommandLine& line) {
  const auto options = std::make_shared<RingsOptions>();
  RingSelection& selection = options->selection;
  Command command = line.add("rings", "Export the rings that a result file holds");
  command.option("RESULT", options->result, "A result file of `ielp run`").required();
  command
      .option("-o,--output", options->output,
              "The ring file; a list of its rings is then printed as CSV. Default: standard output")
      .shown_as("FILE");
  command.option("--format", options->format, "Default: by the extension, else coordinates")
      .one_of(ring_format_names());
  command.flag("--split", options->split,
               "A file for each ring: FILE with the ring's number added");
  command.option("--beta", options->betas, "Only these beta, as in 0,0.5").shown_as("LIST");
  command.option("-m,-M,--m,--M", options->m, "Only these M, as in 100,1000").shown_as("LIST");
  command.option("--replica", selection.replica, "Only this replica, counted from 0");
  command.option("--knot", selection.knot, "Only rings of this knot type").shown_as("NAME");
  command.flag("--current", selection.current, "Each chain's present ring, not the kept ones");
  command.footer(
      "A run keeps rings if its campaign sets store.rings. Otherwise the current rings are "
      "written.");
  command.action([options] { export_rings(*options); });
}

}  // namespace ielp
