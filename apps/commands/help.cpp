#include <iostream>
#include <memory>

#include "apps/cli/usage.hpp"
#include "apps/commands/commands.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct HelpOptions {
  std::string command;
  bool man = false;
  bool bash_completion = false;
};

std::string help_text(const CommandLine& line, const HelpOptions& options) {
  if (int{!options.command.empty()} + int{options.man} + int{options.bash_completion} > 1) {
    refuse("give only one of COMMAND, --man and --bash-completion");
  }
  if (options.man) return man_page(line.usage());
  if (options.bash_completion) return bash_completion(line.usage());
  return line.help(options.command);
}

}  // namespace

void add_help_command(CommandLine& line) {
  auto options = std::make_shared<HelpOptions>();
  Command command = line.add("help", "Explain a command, or list them all");
  command.option("COMMAND", options->command, "Such as run or fit");
  command.flag("--man", options->man, "Print the man page");
  command.flag("--bash-completion", options->bash_completion,
               "Print the completion script for bash");
  command.footer(
      "Examples:\n"
      "  ielp help run\n"
      "  ielp help --man | man -l -\n"
      "  source <(ielp help --bash-completion)");
  command.action([&line, options] { std::cout << help_text(line, *options); });
}

}  // namespace ielp
