#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/fit/systematics.hpp"

namespace ielp {

/// Changes to the parameters that the form frees.
struct ExactSumOptions {
  std::optional<Form> form;
  PerParameter<bool> freed{};
  PerParameter<std::optional<double>> fixed{};
  /// Gives only `best` and its warnings: no scan, hyperscaling tests or systematic errors.
  bool best_only = false;
};

/// The fit with alpha free beside the one with the `expected_alpha`.
struct HyperscalingTest {
  Fit alpha_free;
  Fit alpha_fixed;
  double systematic_error = kUnknown;  ///< of the free alpha
  double total_error = kUnknown;
  double distance = kUnknown;  ///< of the free alpha from the fixed one, in total errors
  double p_value = kUnknown;

  bool with_kappa() const { return alpha_free.free[kKappa]; }
};

struct ExactSumFit {
  Form form = Form::swollen;
  Fit best;                                    ///< to all the points
  Systematics systematics;                     ///< of `best`
  std::vector<Fit> scan;                       ///< as more and more of the small M are dropped
  std::vector<HyperscalingTest> hyperscaling;  ///< without kappa, then with it, as points allow
  std::vector<std::string> warnings;

  /// The statistical and the systematic error, added in quadrature.
  double total_error(Parameter parameter) const;
};

/// Throws InputError, with the cause, when no fit is possible.
ExactSumFit exact_sum_fit(const FitData& all, const ExactSumOptions& options = {});

}  // namespace ielp
