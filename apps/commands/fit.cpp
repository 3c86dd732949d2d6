#include <iostream>
#include <memory>

#include "apps/cli/fit_inputs.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "io/table/fit_json.hpp"
#include "io/table/fit_text.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct FitCommand {
  FitInputs inputs;
  std::string model;
  std::string form;
  std::vector<std::string> freed;
  std::vector<std::string> fixed;
  bool json = false;
};

/// A beta that cannot be fitted does not stop the others.
template <class Fitter>
void print_fits(const FitCommand& command, Fitter&& fit_to) {
  FitJson json;
  std::string text;
  std::vector<std::string> warnings;
  for (const FitData& data : command.inputs.load()) {
    try {
      const auto fit = fit_to(data);
      json.add(data, fit);
      text += (text.empty() ? "" : "\n") + fit_text(data, fit);
      warnings.insert(warnings.end(), fit.warnings.begin(), fit.warnings.end());
    } catch (const InputError& cause) {
      json.add_failure(data.beta, cause.what());
      warnings.emplace_back(cause.what());
    }
  }
  if (text.empty()) throw InputError(warnings.front());
  std::cout << (command.json ? json.text() : text) << std::flush;
  for (const std::string& warning : warnings) warn(warning);
}

void run_fit(const FitCommand& command) {
  ExactSumOptions options = parse_parameters(command.freed, command.fixed);
  if (!command.form.empty()) {
    options.form = command.form == form_name(Form::swollen) ? Form::swollen : Form::globular;
  }
  const bool is_custom = !command.freed.empty() || !command.fixed.empty();
  if (is_custom && command.model == "paper") {
    refuse("the paper's fit has its own parameters: --free and --fix need --model exact-sum");
  }
  if (is_custom || command.model == "exact-sum") {
    print_fits(command, [&](const FitData& data) { return exact_sum_fit(data, options); });
  } else {
    print_fits(command, [&](const FitData& data) { return paper_fit(data, options.form); });
  }
}

}  // namespace

void add_fit_command(CommandLine& line) {
  const auto fit = std::make_shared<FitCommand>();
  Command command = line.add("fit", "Fit mu, sigma and alpha to the stored length density");
  fit->inputs.add_to(command);
  command
      .option("--model", fit->model,
              "paper (the default): the published formula in three windows. exact-sum: the sum "
              "over N, which lacks that formula's bias in alpha")
      .one_of({"paper", "exact-sum"});
  command
      .option("--form", fit->form,
              "swollen frees mu, alpha and B; globular frees mu, sigma and alpha. Default: "
              "globular beyond the theta point, or as the data show where that is unknown. A box "
              "with one open axis has a form of its own")
      .one_of({"swollen", "globular"});
  command.option("--free", fit->freed, "Also vary these; implies exact-sum").shown_as("NAME,...");
  command.option("--fix", fit->fixed, "Hold these; implies exact-sum").shown_as("NAME=VALUE,...");
  command.flag("--json", fit->json, "Print JSON, at full precision");
  command.footer(
      "The parameters are those of\n"
      "  ln Z_N = N ln mu - sigma N^((d-1)/d) + kappa N^((d-2)/d) + (alpha-3) ln N\n"
      "           + ln(1 + B N^-Delta) + C N^(-1/d)\n"
      "where d counts the open axes.\n\n"
      "Examples: ielp fit result.h5\n"
      "          ielp fit result.h5 --model exact-sum --free kappa,C --m-min 200\n"
      "          ielp fit table.csv --dimension 2 --fix alpha=0.5 --json");
  command.action([fit] { run_fit(*fit); });
}

}  // namespace ielp
