#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace CLI {
class App;
class Option;
}  // namespace CLI

// A thin front to CLI11, so that only one file pays for compiling it.
namespace ielp {

class Option {
 public:
  explicit Option(CLI::Option* option) : option_(option) {}

  Option& required();
  Option& one_of(const std::vector<std::string>& choices);
  Option& shown_as(const std::string& placeholder);

 private:
  CLI::Option* option_;
};

class Command {
 public:
  explicit Command(CLI::App* command) : command_(command) {}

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

 private:
  std::unique_ptr<CLI::App> app_;
};

}  // namespace ielp
