#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "apps/cli/usage.hpp"

namespace CLI {
class App;
class Option;
}  // namespace CLI

// A thin front to CLI11, so that only one file pays for compiling it.
namespace ielp {

using Choices = std::map<const CLI::Option*, std::vector<std::string>>;

class Option {
 public:
  Option(CLI::Option* option, Choices& choices) : option_(option), choices_(&choices) {}

  Option& required();
  Option& one_of(const std::vector<std::string>& choices);
  Option& shown_as(const std::string& placeholder);

 private:
  CLI::Option* option_;
  Choices* choices_;
};

class Command {
 public:
  Command(CLI::App* command, Choices& choices) : command_(command), choices_(&choices) {}

  /// `names` is "-o,--output", or "FILE" for a positional argument. `T` is int, double or
  /// std::string, a std::optional of one, or std::vector<std::string>.
  template <class T>
  Option option(const std::string& names, T& value, const std::string& help);
  void flag(const std::string& names, bool& value, const std::string& help);

  /// Text for the end of --help.
  void footer(const std::string& text);

  /// What the command does once its options are read. It reports failure by throwing.
  void action(std::function<void()> action);

 private:
  CLI::App* command_;
  Choices* choices_;
};

class CommandLine {
 public:
  CommandLine(const std::string& summary, const std::string& version);
  CommandLine(const CommandLine&) = delete;
  CommandLine& operator=(const CommandLine&) = delete;
  ~CommandLine();

  Command add(const std::string& name, const std::string& summary);

  /// Runs the chosen command, or returns the help text that was asked for instead.
  /// Throws InputError on bad usage.
  std::string run(int argc, char** argv);

  /// What --help prints for that command, or for the program if the name is empty.
  std::string help(const std::string& command) const;
  std::vector<CommandUsage> usage() const;

 private:
  std::unique_ptr<CLI::App> app_;
  Choices choices_;  ///< which CLI11 does not give back
};

}  // namespace ielp
