#include <fmt/ranges.h>

#include <algorithm>
#include <iostream>
#include <memory>
#include <set>

#include "apps/cli/inputs.hpp"
#include "apps/cli/m_range.hpp"
#include "apps/cli/messages.hpp"
#include "apps/commands/commands.hpp"
#include "io/free_energy/beta_list.hpp"
#include "io/free_energy/tables.hpp"
#include "lib/analysis/fit/form.hpp"
#include "lib/base/error.hpp"
#include "lib/base/rounding.hpp"

namespace ielp {
namespace {

struct ReweightCommand {
  Inputs inputs;
  std::optional<std::string> betas;
  std::string model;
  std::string form;
  MRange range;
  bool table = false;
  bool thermal = false;
  bool theta = false;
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
      fits.push_back(reweighted_fit(sources, beta, formula, form));
    } catch (const InputError& cause) {
      failures.emplace_back(cause.what());
    }
  }
  if (fits.empty()) refuse("{} --table prints rho without a fit.", failures.front());
  for (const std::string& failure : failures) warn(failure);
  if (!form && !known_form(sources.front().ladder().ensemble, std::ranges::max(betas))) {
    note("no theta point is known for this model, so the data chose each form where beta > 0");
  }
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

void print_rho_or_fits(const ReweightCommand& command, const Dataset& dataset,
                       std::vector<double> betas) {
  const std::vector<Reweighting> sources = reweightings(dataset, command.range);
  if (!command.betas) betas = supported_betas(sources);
  for (const double beta : betas) source_for(sources, beta);  // refuses before anything is printed

  if (command.table) {
    std::vector<FitData> points;
    points.reserve(betas.size());
    for (const double beta : betas) points.push_back(blended_rho(sources, beta));
    write_rho_csv(std::cout, points);
  } else {
    write_curve_csv(std::cout, fit_all(command, sources, betas));
  }
  std::cout.flush();
  for (const Reweighting& source : sources) note(source.describe_reach());
}

std::vector<ThermalChain> usable_chains(const Dataset& dataset, const MRange& range) {
  std::vector<ThermalChain> chains = thermal_chains(dataset, range);
  std::set<int> left_out;
  for (const MergedLadder& ladder : dataset.ladders)
    left_out.insert(ladder.m.begin(), ladder.m.end());
  std::erase_if(left_out, [&](int m) { return m < range.min || m > range.max; });
  if (left_out.empty()) refuse("no chain lies between --m-min and --m-max");
  for (const ThermalChain& chain : chains) left_out.erase(chain.m());
  if (left_out.empty()) return chains;
  const std::string cause =
      fmt::format("M = {} cannot be reweighted, with under {} independent samples: run longer",
                  fmt::join(left_out, ", "), kFewestEffectiveSamples);
  if (chains.empty()) refuse("{}", cause);
  warn(cause);
  return chains;
}

void print_thermal(std::span<const ThermalChain> chains, const std::vector<double>& betas) {
  for (const double beta : betas) {
    const auto reaches = [beta](const ThermalChain& chain) { return chain.covers(beta, beta); };
    if (std::ranges::any_of(chains, reaches)) continue;
    refuse("the samples do not support beta = {} at any M. Run a ladder nearer to it", beta);
  }
  write_thermal_csv(std::cout, thermal_curves(chains, betas));
}

void print_theta(std::span<const ThermalChain> chains, const Ensemble& ensemble) {
  const ThetaPoint theta = find_theta(chains, ensemble);
  write_theta_csv(std::cout, theta);
  std::cout.flush();
  for (const std::string& warning : theta.warnings) warn(warning);
  note(fmt::format(
      "the theta point is at beta = {:.4f} +- {:.4f} (statistical) +- {:.4f} (systematic)",
      theta.beta.value, theta.beta.error, theta.systematic_error));
}

void print_reweighted(const ReweightCommand& command) {
  if (command.table + command.thermal + command.theta > 1) {
    refuse("give only one of --table, --thermal and --theta");
  }
  if ((command.thermal || command.theta) && !(command.model.empty() && command.form.empty())) {
    refuse("--model and --form choose the fit of rho, which --thermal and --theta do not make");
  }
  if (command.theta && command.betas) refuse("--theta searches every beta, and takes no --beta");
  std::vector<double> betas;
  if (command.betas) betas = parse_beta_list(*command.betas);
  check_m_range(command.range);
  const Dataset dataset = command.inputs.load();
  std::vector<double> of_ladders(dataset.ladders.size());
  std::ranges::transform(dataset.ladders, of_ladders.begin(), &MergedLadder::beta);
  for (double& beta : betas) beta = snapped_to(of_ladders, beta);
  if (command.theta) {
    print_theta(usable_chains(dataset, command.range), dataset.ensemble);
  } else if (command.thermal) {
    print_thermal(usable_chains(dataset, command.range), betas);
  } else {
    print_rho_or_fits(command, dataset, betas);
  }
  std::cout.flush();
  warn_of_health(dataset);
}

}  // namespace

void add_reweight_command(CommandLine& line) {
  const auto options = std::make_shared<ReweightCommand>();
  Command command = line.add("reweight", "Give curves against beta, and the theta point");
  options->inputs.add_to(command);
  command
      .option("--beta", options->betas,
              "Values (0.48,0.52) or FIRST:LAST:STEP. Default: all that the samples support")
      .shown_as("LIST");
  command.option("--model", options->model, "The fit: exact-sum (the default) or paper")
      .one_of({"exact-sum", "paper"});
  command.option("--form", options->form, "Default: as for ielp fit")
      .one_of({"swollen", "globular"});
  add_m_range(command, options->range, "; the largest M limits the reach");
  command.flag("--table", options->table, "Print rho for each beta and M instead of the fits");
  command.flag("--thermal", options->thermal, "Print the specific heat and Rg^2 / N for each M");
  command.flag("--theta", options->theta, "Find the theta point from the crossings of Rg^2 / N");
  command.footer(
      "Prints CSV: by default mu, sigma and alpha. Each beta is reweighted from all the ladders\n"
      "whose samples support it; one that none supports is refused.\n\n"
      "Example: ielp reweight result.h5 --beta 0.48:0.52:0.005 > curve.csv");
  command.action([options] { print_reweighted(*options); });
}

}  // namespace ielp
