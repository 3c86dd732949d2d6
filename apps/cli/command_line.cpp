#include "apps/cli/command_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <CLI/CLI.hpp>
#include <optional>
#include <sstream>
#include <type_traits>
#include <utility>

#include "lib/base/error.hpp"

namespace ielp {

Option& Option::required() {
  option_->required();
  return *this;
}

Option& Option::one_of(const std::vector<std::string>& choices) {
  option_->transform(CLI::IsMember(choices, CLI::ignore_case));
  (*choices_)[option_] = choices;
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
  return {option, *choices_};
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
  return {app_->add_subcommand(name, summary), choices_};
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

std::string CommandLine::help(const std::string& command) const {
  // The program's own `help` would turn to the command that is running.
  if (command.empty()) {
    return app_->get_formatter()->make_help(app_.get(), app_->get_name(),
                                            CLI::AppFormatMode::Normal);
  }
  std::vector<std::string> names;
  for (const CLI::App* known : std::as_const(*app_).get_subcommands({})) {
    if (known->get_name() == command) return known->help(app_->get_name());
    names.push_back(known->get_name());
  }
  refuse("there is no command '{}'. The commands are {}.", command, fmt::join(names, ", "));
}

std::vector<CommandUsage> CommandLine::usage() const {
  std::vector<CommandUsage> commands;
  for (const CLI::App* app : std::as_const(*app_).get_subcommands({})) {
    CommandUsage command = {app->get_name(), app->get_description(), app->get_footer(), {}};
    for (const CLI::Option* option : app->get_options()) {
      if (option == app->get_help_ptr()) continue;
      OptionUsage& usage = command.options.emplace_back();
      for (const std::string& name : option->get_snames()) usage.names.push_back("-" + name);
      for (const std::string& name : option->get_lnames()) usage.names.push_back("--" + name);
      if (option->get_items_expected_max() > 0) {
        usage.placeholder = usage.names.empty() ? option->get_name() : option->get_type_name();
      }
      usage.help = option->get_description();
      if (choices_.contains(option)) usage.choices = choices_.at(option);
      usage.required = option->get_required();
      usage.repeats = option->get_expected_max() > 1;
    }
    commands.push_back(std::move(command));
  }
  return commands;
}

}  // namespace ielp
