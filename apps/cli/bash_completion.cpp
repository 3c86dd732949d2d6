#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/cli/usage.hpp"

namespace ielp {
namespace {

/// With no words to offer, bash falls back on the names of files.
constexpr std::string_view kScript = R"(# Completion for ielp, from `ielp help --bash-completion`.
_ielp() {{
  local word=${{COMP_WORDS[COMP_CWORD]}} before=${{COMP_WORDS[COMP_CWORD - 1]}} words=
  # bash makes words of their own of the = in --model=paper.
  if [[ $word == = ]]; then word=; elif [[ $before == = ]]; then before=${{COMP_WORDS[COMP_CWORD - 2]}}; fi
  if ((COMP_CWORD == 1)); then
    words='{commands} --help --version'
  elif [[ $before == help && $word != -* ]]; then
    words='{commands}'
  else
    case "${{COMP_WORDS[1]}} $before $word" in
{cases}    esac
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$word")
}}
complete -o bashdefault -o default -F _ielp ielp
)";

std::string offer(const std::string& pattern, const std::vector<std::string>& words) {
  return fmt::format("      {}) words='{}' ;;\n", pattern, fmt::join(words, " "));
}

}  // namespace

std::string bash_completion(const std::vector<CommandUsage>& commands) {
  std::vector<std::string> command_names;
  std::string cases;
  for (const CommandUsage& command : commands) {
    command_names.push_back(command.name);
    std::vector<std::string> option_names = {"--help"};
    for (const OptionUsage& option : command.options) {
      for (const std::string& name : option.names) {
        option_names.push_back(name);
        if (option.choices.empty()) continue;
        cases += offer(fmt::format("'{} {} '*", command.name, name), option.choices);
      }
    }
    cases += offer(fmt::format("'{} '*' -'*", command.name), option_names);
  }
  return fmt::format(kScript, fmt::arg("commands", fmt::join(command_names, " ")),
                     fmt::arg("cases", cases));
}

}  // namespace ielp
