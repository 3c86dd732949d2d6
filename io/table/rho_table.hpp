#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lib/analysis/fit/fit_data.hpp"

namespace ielp {

/// What the user says of the model. It must agree with a table's own columns, if it has them.
struct StatedModel {
  std::optional<int> dimension;
  std::optional<double> fugacity;
  /// The text of the fields that came later, by name.
  std::map<std::string, std::optional<std::string>> later{};

  Ensemble over(Ensemble ensemble) const;
};

/// Reads tables with the columns beta, M, rho and rho_err into one data set for each beta, in
/// ascending order. "-" is standard input. The model defaults to that of `Ensemble`.
std::vector<FitData> read_rho_tables(const std::vector<std::string>& paths,
                                     const StatedModel& stated = {});

/// The same for one table's text. `name` is for messages.
std::vector<FitData> parse_rho_table(std::string_view text, const std::string& name);

}  // namespace ielp
