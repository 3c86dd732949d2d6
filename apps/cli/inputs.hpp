#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/cli/command_line.hpp"
#include "lib/analysis/runs/dataset.hpp"

namespace ielp {

/// The result files that a command analyses.
struct Inputs {
  std::vector<std::string> files;
  std::string discard;
  std::optional<int> replica;

  /// Adds the positional files, --discard and --replica. This object must outlive the command.
  void add_to(Command& command, const std::string& name = "RESULT",
              const std::string& help = "Result files of `ielp run`; several are merged");

  /// Opens and merges the files, and prints the warnings of the merge.
  Dataset load() const;
};

/// Prints the health warnings of every chain.
void warn_of_health(const Dataset& dataset);

}  // namespace ielp
