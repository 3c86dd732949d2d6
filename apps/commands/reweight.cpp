#include <algorithm>
#include <iostream>
#include <memory>

#include "apps/cli/inputs.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "io/free_energy/beta_list.hpp"
#include "io/free_energy/tables.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct ReweightCommand {
  Inputs inputs;
  std::optional<std::string> betas;
  std::string model;
  std::string form;
  MRange range;
  bool table = false;
};

/// A beta that cannot be fitted does not stop the others.
std::vector<ReweightedFit> fit_all(const ReweightCommand& command,
                                   const std::vector<Reweighting>& sources,
                                   const std::vector<double>& betas) {
  const Formula formula = command.model == "paper" ? Formula::paper : Formula::exact_sum;
  std::optional<Form> form;
  if (!command.form.empty()) form = command.form == "swollen" ? Form::swollen : Form::globular;
  std::vector<ReweightedFit> fits;
  std::vector<std::string> failures;
  for (const double beta : betas) {
    try {
      fits.push_back(reweighted_fit(source_for(sources, beta), beta, formula, form));
    } catch (const InputError& cause) {
      failures.emplace_back(cause.what());
    }
  }
  if (fits.empty()) refuse("{} --table prints rho without a fit.", failures.front());
  for (const std::string& failure : failures) warn(failure);
  const auto poor =
      std::ranges::count_if(fits, [](const ReweightedFit& fit) { return fit.p_value < kPoorFit; });
  if (poor > 0) {
    warn(
        fmt::format("at {} of the {} beta the form does not describe the data (p < {}), so the "
                    "curves there are not to be trusted. Drop small M with --m-min.",
                    poor, fits.size(), kPoorFit));
  }
  return fits;
}

void print_reweighted(const ReweightCommand& command) {
  std::vector<double> betas;
  if (command.betas) betas = parse_beta_list(*command.betas);
  const Dataset dataset = command.inputs.load();
  const std::vector<Reweighting> sources = reweightings(dataset, command.range);
  if (!command.betas) betas = supported_betas(sources);
  for (const double beta : betas) source_for(sources, beta);  // refuses before anything is printed

  if (command.table) {
    std::vector<FitData> points;
    points.reserve(betas.size());
    for (const double beta : betas) points.push_back(source_for(sources, beta).at(beta));
    write_rho_csv(std::cout, points);
  } else {
    write_curve_csv(std::cout, fit_all(command, sources, betas));
  }
  std::cout.flush();
  for (const Reweighting& source : sources) note(source.describe_reach());
  warn_of_health(dataset);
}

}  // namespace

void add_reweight_command(CommandLine& line) {
  const auto options = std::make_shared<ReweightCommand>();
  Command command = line.add("reweight", "Give mu, sigma and alpha at nearby beta, as curves");
  options->inputs.add_to(command);
  command
      .option("--beta", options->betas,
              "Values (0.48,0.52) or FIRST:LAST:STEP. Default: all that the samples support")
      .shown_as("LIST");
  command.option("--model", options->model, "The fit: exact-sum (the default) or paper")
      .one_of({"exact-sum", "paper"});
  command.option("--form", options->form, "Default: globular beyond the theta point")
      .one_of({"swollen", "globular"});
  command.option("--m-min", options->range.min, "Leave out smaller M");
  command.option("--m-max", options->range.max, "Leave out larger M, which widens the reach");
  command.flag("--table", options->table, "Print rho for each beta and M instead of the fits");
  command.footer(
      "Prints CSV. Each beta is reweighted from the nearest ladder whose samples support it; one\n"
      "that none supports is refused.\n\n"
      "Example: ielp reweight result.h5 --beta 0.48:0.52:0.005 > curve.csv");
  command.action([options] { print_reweighted(*options); });
}

}  // namespace ielp
