#pragma once

#include <string>
#include <vector>

#include "apps/cli/command_line.hpp"
#include "lib/analysis/dataset.hpp"

namespace ielp {

/// The result files that a command analyses.
struct Inputs {
  std::vector<std::string> files;
  std::string discard;

  /// Adds the positional files and --discard. This object must outlive the command.
  void add_to(Command& command, const std::string& name = "RESULT",
              const std::string& help = "Result files of `ielp run`; several are merged");

  /// Opens and merges the files, and prints the warnings of the merge.
  Dataset load() const;
};

/// Prints the health warnings of every chain.
void warn_of_health(const Dataset& dataset);

}  // namespace ielp
