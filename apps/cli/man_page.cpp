#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/cli/usage.hpp"
#include "apps/cli/version.hpp"

namespace ielp {
namespace {

constexpr const char* kOpening = R"(.SH NAME
ielp \- free energy of ring polymers on a lattice
.SH SYNOPSIS
.B ielp
.I command
.RI [ options ]
.SH DESCRIPTION
.B ielp
samples interacting elastic lattice polymers as a ladder of Markov chains, alone or under MPI.
It stores them in one HDF5 file, and fits the free energy of the rings.
Data goes to standard output, and progress and warnings to standard error.
.SH COMMANDS
)";

constexpr const char* kClosing = R"(.SH ENVIRONMENT
.TP
.B IELP_INSTRUCTIONS
Caps the instruction set at baseline, avx2 or avx512.
It changes no digit.
.SH EXIT STATUS
0 for success, 2 for bad input or usage, and 1 for any other failure.
.SH SEE ALSO
The manual is in share/doc/ielp, under the prefix that holds this page.
Start with docs/tutorial.md.
)";

/// Every line starts with an empty character, so that none is taken for a request.
std::string as_roff(std::string_view text) {
  std::string roff = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        roff += "\\e";
        break;
      case '-':
        roff += "\\-";
        break;
      case '\'':
        roff += "\\(aq";
        break;
      case '^':
        roff += "\\(ha";
        break;
      case '\n':
        roff += "\n\\&";
        break;
      default:
        roff += letter;
    }
  }
  return roff;
}

std::string as_typed(const OptionUsage& option) {
  const std::string value = option.choices.empty()
                                ? option.placeholder
                                : fmt::format("{}", fmt::join(option.choices, "|"));
  if (option.names.empty())
    return fmt::format("\\fI{}\\fR{}", as_roff(value), option.repeats ? "..." : "");
  const std::string names = as_roff(fmt::format("{}", fmt::join(option.names, ", ")));
  return fmt::format("\\fB{}\\fR{}", names, value.empty() ? "" : " \\fI" + as_roff(value) + "\\fR");
}

/// Prose is filled, and examples and formulas keep their lines.
std::string footer_as_roff(std::string_view footer) {
  std::string roff;
  for (std::size_t start = 0; start < footer.size();) {
    const std::string_view part = footer.substr(start, footer.find("\n\n", start) - start);
    const bool is_prose = !part.starts_with("Example") && part.find("\n  ") == part.npos;
    roff += fmt::format(".PP\n{}\n{}\n.fi\n", is_prose ? ".fi" : ".nf", as_roff(part));
    start += part.size() + 2;
  }
  return roff;
}

}  // namespace

std::string man_page(const std::vector<CommandUsage>& commands) {
  std::string page =
      fmt::format(".TH IELP 1 \"\" \"ielp {}\" \"User Commands\"\n{}", kVersion, kOpening);
  for (const CommandUsage& command : commands) {
    page += fmt::format(".SS ielp {}\n{}.\n", as_roff(command.name), as_roff(command.summary));
    for (const OptionUsage& option : command.options) {
      page += fmt::format(".TP\n{}\n{}{}.\n", as_typed(option), as_roff(option.help),
                          option.required && !option.names.empty() ? " (required)" : "");
    }
    page += footer_as_roff(command.footer);
  }
  return page + kClosing;
}

}  // namespace ielp
