#include "apps/cli/fit_inputs.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <sstream>

#include "apps/cli/m_range.hpp"
#include "apps/cli/messages.hpp"
#include "io/result/result_file.hpp"
#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/analysis/runs/health.hpp"
#include "lib/base/error.hpp"
#include "lib/base/rounding.hpp"
#include "lib/geometry/space/step.hpp"
#include "lib/model/fields.hpp"

namespace ielp {
namespace {

/// Of the ladders or tables, those that --beta chooses.
template <class Ladder>
std::vector<Ladder> at_beta(std::vector<Ladder> ladders, std::optional<double> beta) {
  std::vector<double> betas(ladders.size());
  std::ranges::transform(ladders, betas.begin(), &Ladder::beta);
  if (beta) beta = snapped_to(betas, *beta);
  std::erase_if(ladders, [&](const Ladder& ladder) { return beta && ladder.beta != *beta; });
  if (ladders.empty()) {
    refuse("--beta must be one of those in the input: {}", fmt::join(betas, ", "));
  }
  return ladders;
}

std::vector<FitData> from_results(const FitInputs& given) {
  const auto& [inputs, stated, beta, range] = given;
  Dataset dataset = inputs.load();
  const Ensemble& ensemble = dataset.ensemble;
  if (const Field* field = differing_field(stated.over(ensemble), ensemble)) {
    if (field->since > 0 || (!stated.dimension && !stated.fugacity)) {
      refuse("{} has its own model ({}): leave out the options that state a table's",
             inputs.files.front(), describe(ensemble));
    }
    refuse("{} has dimension {} and fugacity {}: leave out --dimension and --fugacity",
           inputs.files.front(), ensemble.dimension, ensemble.fugacity);
  }
  std::vector<FitData> all;
  for (const MergedLadder& ladder : at_beta(std::move(dataset.ladders), beta)) {
    all.push_back(fit_data(ladder));
    for (const std::string& warning : health_warnings(chain_table(ladder))) warn(warning);
  }
  return all;
}

std::vector<FitData> from_tables(const FitInputs& given) {
  const auto& [inputs, stated, beta, range] = given;
  if (!inputs.discard.empty() || inputs.replica) {
    refuse("--discard and --replica need result files: a table holds only their means");
  }
  std::vector<FitData> all = read_rho_tables(inputs.files, stated);
  note(
      "the rows of a table are taken as independent. If swaps coupled them, fit the result files.");
  return at_beta(std::move(all), beta);
}

std::vector<std::string> comma_separated(const std::vector<std::string>& words) {
  std::vector<std::string> items;
  for (const std::string& word : words) {
    std::istringstream list(word);
    for (std::string item; std::getline(list, item, ',');) items.push_back(item);
  }
  return items;
}

Parameter parameter_named(std::string_view name) {
  for (const Parameter p : kParameters) {
    if (to_lower(trim(name)) == to_lower(kParameterNames[p])) return p;
  }
  refuse("there is no parameter '{}'. Choose from {}.", excerpt(name),
         fmt::join(kParameterNames, ", "));
}

}  // namespace

void FitInputs::add_to(Command& command) {
  inputs.add_to(command, "INPUT",
                "Result files, or tables with the columns beta, M, rho and rho_err (- for "
                "standard input)");
  command.option("--beta", beta, "Fit only this beta");
  add_m_range(command, range);
  command.option("--dimension", stated.dimension, "Of a table: 2, 3 (the default) or 4");
  command.option("--fugacity", stated.fugacity, "Of a table: K (default 1)");
  for (const Field& field : ensemble_fields()) {
    if (field.since == 0) continue;
    command
        .option("--" + field.name, stated.later[field.name],
                fmt::format("Of a table: as in its column (default {})", field.text({})))
        .shown_as("VALUE");
  }
}

std::vector<FitData> FitInputs::load() const {
  const int dimension = stated.dimension.value_or(3);
  const double fugacity = stated.fugacity.value_or(1);
  if (dimension < kMinDimension || dimension > kMaxDimension) {
    refuse("--dimension must be from {} to {}", kMinDimension, kMaxDimension);
  }
  if (!(fugacity > 0) || std::isinf(fugacity)) refuse("--fugacity must be a positive number");
  check_m_range(range);

  std::vector<std::string> results;
  std::vector<std::string> tables;
  for (const std::string& file : inputs.files)
    (is_result_file(file) ? results : tables).push_back(file);
  if (!results.empty() && !tables.empty()) {
    refuse("{} is a result file and {} is not: give only result files, or only tables",
           results.front(), tables.front());
  }
  std::vector<FitData> chosen = tables.empty() ? from_results(*this) : from_tables(*this);
  for (FitData& data : chosen) data = data.within(range);
  return chosen;
}

ExactSumOptions parse_parameters(const std::vector<std::string>& freed,
                                 const std::vector<std::string>& fixed) {
  ExactSumOptions options;
  for (const std::string& name : comma_separated(freed))
    options.freed[parameter_named(name)] = true;
  for (const std::string& item : comma_separated(fixed)) {
    const std::size_t sign = item.find('=');
    const auto value = sign < item.size() ? to_number(trim(item.substr(sign + 1))) : std::nullopt;
    if (!value) refuse("--fix needs NAME=NUMBER, as in alpha=0.5, not '{}'", excerpt(item));
    const Parameter p = parameter_named(item.substr(0, sign));
    if (options.freed[p] || options.fixed[p]) {
      refuse("{} is given twice to --free and --fix", kParameterNames[p]);
    }
    options.fixed[p] = value;
  }
  return options;
}

}  // namespace ielp
