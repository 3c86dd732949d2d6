#include "apps/cli/command_line.hpp"

#include <CLI/CLI.hpp>
#include <optional>
#include <sstream>
#include <type_traits>

#include "lib/base/error.hpp"

namespace ielp {

Option& Option::required() {
  option_->required();
  return *this;
}

Option& Option::one_of(const std::vector<std::string>& choices) {
  option_->transform(CLI::IsMember(choices, CLI::ignore_case));
  return *this;
}

Option& Option::shown_as(const std::string& placeholder) {
  option_->type_name(placeholder);
  return *this;
}

template <class T>
Option Command::option(const std::string& names, T& value, const std::string& help) {
  CLI::Option* option = command_->add_option(names, value, help);
  if constexpr (std::is_same_v<T, std::vector<std::string>>) {
    // A repeatable option takes one value each time, and leaves the next word to a positional.
    if (names.starts_with('-')) option->allow_extra_args(false);
  }
  return Option(option);
}

template Option Command::option(const std::string&, int&, const std::string&);
template Option Command::option(const std::string&, double&, const std::string&);
template Option Command::option(const std::string&, std::string&, const std::string&);
template Option Command::option(const std::string&, std::optional<int>&, const std::string&);
template Option Command::option(const std::string&, std::optional<double>&, const std::string&);
template Option Command::option(const std::string&, std::optional<std::string>&,
                                const std::string&);
template Option Command::option(const std::string&, std::vector<std::string>&, const std::string&);

void Command::flag(const std::string& names, bool& value, const std::string& help) {
  command_->add_flag(names, value, help);
}

void Command::footer(const std::string& text) { command_->footer(text); }

void Command::action(std::function<void()> action) { command_->callback(std::move(action)); }

CommandLine::CommandLine(const std::string& summary, const std::string& version)
    : app_(std::make_unique<CLI::App>(summary, "ielp")) {
  app_->set_version_flag("--version", version);
  app_->require_subcommand(0, 1);
}

CommandLine::~CommandLine() = default;

Command CommandLine::add(const std::string& name, const std::string& summary) {
  return Command(app_->add_subcommand(name, summary));
}

std::string CommandLine::run(int argc, char** argv) {
  try {
    app_->parse(argc, argv);
  } catch (const CLI::Success& request) {
    std::ostringstream help;
    app_->exit(request, help, help);
    return help.str();
  } catch (const CLI::ParseError& error) {
    const auto chosen = app_->get_subcommands();
    refuse("{}. See 'ielp {}--help'.", error.what(),
           chosen.empty() ? "" : chosen.front()->get_name() + " ");
  }
  if (app_->get_subcommands().empty()) refuse("name a command.\n\n{}", app_->help());
  return {};
}

}  // namespace ielp
