#include <cmath>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <limits>
#include <memory>

#include "apps/cli/messages.hpp"
#include "apps/cli/results.hpp"
#include "apps/commands/commands.hpp"
#include "io/file/staged_file.hpp"
#include "io/rings/export.hpp"
#include "io/rings/fields.hpp"
#include "io/rings/ring_file.hpp"
#include "io/text/csv.hpp"
#include "lib/analysis/knots/selection.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct RingsOptions {
  std::string result;
  std::string output = "-";
  std::string format;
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
  if (!std::filesystem::is_regular_file(output, ignored)) return;
  std::string start(kResultFileMark.size(), '\0');
  std::ifstream(output, std::ios::binary).read(start.data(), std::ssize(start));
  if (start == kResultFileMark) {
    refuse("{} is a result file, and will not be replaced by rings", output);
  }
}

void print_index(const std::vector<SelectedRing>& rings) {
  write_csv_row(std::cout, {"ring", "beta", "M", "replica", "round", "length", "contacts"});
  int number = 0;
  for (const auto& [chain, round, steps] : rings) {
    write_csv_row(std::cout, {++number, chain.beta, chain.m, chain.replica, round, steps.size(),
                              count_contacts(steps)});
  }
}

void export_rings(RingsOptions& options) {
  options.selection.betas = numbers<double>(options.betas, "--beta");
  options.selection.m = numbers<int>(options.m, "--m");
  check_output(options.output);
  const Result result = open_result(options.result);
  const std::vector<SelectedRing> rings = select_rings(result, options.selection);
  std::vector<TitledRing> titled;
  titled.reserve(rings.size());
  for (const auto& [chain, round, steps] : rings) {
    titled.push_back({steps, fmt::format("beta={} M={} replica={} round={}", chain.beta, chain.m,
                                         chain.replica, round)});
  }
  const std::string format =
      options.format.empty() ? ring_format_of(options.output) : options.format;
  const std::string bytes = format_rings(titled, format, result.info.campaign.model.dimension);
  if (options.output == "-") {
    std::cout << bytes;
  } else {
    write_file(options.output, bytes);
    print_index(rings);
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
