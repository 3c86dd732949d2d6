#pragma once

#include <optional>
#include <string>
#include <vector>

#include "apps/cli/inputs.hpp"
#include "io/table/rho_table.hpp"
#include "lib/analysis/fit/exact_sum_fit.hpp"

namespace ielp {

/// The points that `ielp fit` is given: result files or tables, and the part of them to use.
struct FitInputs {
  Inputs inputs;
  StatedModel stated;
  std::optional<double> beta;
  MRange range;

  /// This object must outlive the command.
  void add_to(Command& command);

  /// One data set for each beta. Prints the warnings about their sources.
  std::vector<FitData> load() const;
};

/// From the words of --free ("kappa,B") and --fix ("alpha=1").
ExactSumOptions parse_parameters(const std::vector<std::string>& freed,
                                 const std::vector<std::string>& fixed);

}  // namespace ielp
