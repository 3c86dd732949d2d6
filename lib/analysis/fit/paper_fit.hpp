#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "lib/analysis/fit/fit.hpp"

namespace ielp {

/// The fit of Baiesi and Orlandini.
struct PaperFit {
  Form form = Form::swollen;
  /// Without the largest M, without some at both ends, and without the smallest M.
  std::array<Fit, 3> windows;
  std::vector<std::string> warnings;

  const Fit& best() const { return windows.back(); }
  /// Half the range of the three windows' values.
  double spread(Parameter parameter) const;
  /// The statistical error and the spread, added in quadrature.
  double error(Parameter parameter) const;
};

/// Throws InputError, with the cause, when no fit is possible.
PaperFit paper_fit(const FitData& data, std::optional<Form> form = {});

}  // namespace ielp
