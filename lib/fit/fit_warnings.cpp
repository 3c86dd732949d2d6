#include <fmt/core.h>

#include <cmath>

#include "lib/analysis/health.hpp"
#include "lib/fit/fit.hpp"

namespace ielp {
namespace {

constexpr double kPoorFit = 1e-3;
/// The terms of a series in M are always correlated, so that alone is no cause for alarm: the
/// errors must also be too large to say anything.
constexpr double kInseparable = 0.99;
constexpr PerParameter<double> kUselessError = {0.5, 0.25, 1, 0.5, 5, 0.25};

/// The most correlated pair among those that are poorly determined, if there is one.
std::string inseparable_pair(const Fit& fit) {
  std::string message;
  double strongest = kInseparable;
  for (const Parameter a : kParameters) {
    for (const Parameter b : kParameters) {
      const double correlation = fit.correlations[a][b];
      if (a >= b || !(std::abs(correlation) > strongest)) continue;
      if (fit.errors[a] < kUselessError[a] && fit.errors[b] < kUselessError[b]) continue;
      strongest = std::abs(correlation);
      message = fmt::format(
          "the data cannot separate {} from {} (correlation {:.4f}). Fix one of them, or add "
          "larger M.",
          kParameterNames[a], kParameterNames[b], correlation);
    }
  }
  return message;
}

}  // namespace

std::vector<std::string> fit_warnings(const FitData& data, const Fit& fit) {
  std::vector<std::string> warnings;
  const auto warn = [&](const std::string& message) {
    warnings.push_back(fmt::format("beta = {}: {}", data.beta, message));
  };
  if (!data.left_out.empty()) {
    warn(fmt::format("the fit leaves out {}, where no error is known.", describe_m(data.left_out)));
  }
  if (fit.flag != Flag::ok) {
    warn(fmt::format(
        "the fit rests on unresolved data ({}), so its errors are widened or withheld. Run longer.",
        flag_name(fit.flag)));
  }
  bool is_singular = false;
  for (const Parameter p : kParameters) is_singular |= std::isnan(fit.correlations[p][p]);
  if (!fit.converged || is_singular) {
    warn(fmt::format("{}, so it has no errors. The data cannot separate its parameters: fix one.",
                     fit.converged ? "the fit is degenerate" : "the fit did not converge"));
  } else if (const std::string pair = inseparable_pair(fit); !pair.empty()) {
    warn(pair);
  }
  if (fit.goodness.p_value < kPoorFit) {
    warn(fmt::format(
        "the form does not describe the data (p = {:.1e}), so the statistical errors understate "
        "the uncertainty. Drop small M with --m-min, or add a term.",
        fit.goodness.p_value));
  }
  return warnings;
}

}  // namespace ielp
