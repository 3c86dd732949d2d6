#pragma once

#include <string>
#include <vector>

// The commands and their options as plain values, from which the other guides to them are made.
namespace ielp {

struct OptionUsage {
  std::vector<std::string> names;  ///< such as -o and --output; none for a positional argument
  std::string placeholder;         ///< for its value; empty for a flag
  std::string help;
  std::vector<std::string> choices;
  bool required = false;
  bool repeats = false;
};

struct CommandUsage {
  std::string name;
  std::string summary;
  std::string footer;
  std::vector<OptionUsage> options;
};

/// ielp(1), in roff.
std::string man_page(const std::vector<CommandUsage>& commands);

std::string bash_completion(const std::vector<CommandUsage>& commands);

}  // namespace ielp
