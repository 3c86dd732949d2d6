#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/fit/systematics.hpp"

namespace ielp {

/// The fit of Baiesi and Orlandini.
struct PaperFit {
  Form form = Form::swollen;
  /// Without the largest M, without some at both ends, and without the smallest M.
  std::array<Fit, 3> windows;
  Systematics systematics;  ///< of `best()`, beyond what `error` holds
  std::vector<std::string> warnings;

  const Fit& best() const { return windows.back(); }
  /// Half the range of the three windows' values.
  double spread(Parameter parameter) const;
  /// The statistical error and the spread, added in quadrature.
  double error(Parameter parameter) const;
  /// That and the systematic error, added in quadrature.
  double total_error(Parameter parameter) const;
};

/// Throws InputError, with the cause, when no fit is possible.
PaperFit paper_fit(const FitData& all, std::optional<Form> form = {});

}  // namespace ielp
