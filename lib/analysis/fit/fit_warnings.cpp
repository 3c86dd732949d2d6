#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/runs/health.hpp"

namespace ielp {
namespace {

constexpr double kInseparable = 0.99;
/// The leading terms are always correlated, so that is no cause for alarm until an error is too
/// large to say anything. For kappa, Delta and C, which are freed to test the others, it always is.
constexpr PerParameter<double> kUselessError = {0.5, 0.25, 0, 0.5, 5, 0, 0};

constexpr std::size_t kMostPairs = 3;

/// Such as "kappa from alpha (correlation -0.9979)", the worst first. Empty if there are none.
std::string inseparable_pairs(const Fit& fit) {
  std::multimap<double, std::string, std::greater<>> pairs;
  for (const Parameter a : listed(fit.free)) {
    for (const Parameter b : listed(fit.free)) {
      const double correlation = fit.correlations[a][b];
      if (a >= b || std::abs(correlation) < kInseparable) continue;
      if (fit.errors[a] < kUselessError[a] && fit.errors[b] < kUselessError[b]) continue;
      pairs.emplace(std::abs(correlation),
                    fmt::format("{} from {} (correlation {:.4f})", kParameterNames[a],
                                kParameterNames[b], correlation));
    }
  }
  std::string list;
  std::size_t count = 0;
  for (const auto& [strength, pair] : pairs) {
    if (count++ < kMostPairs) list += (list.empty() ? "" : ", nor ") + pair;
  }
  return list;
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
  bool has_no_errors = !fit.converged;
  for (const Parameter p : kParameters) has_no_errors |= std::isnan(fit.correlations[p][p]);
  const auto is_flagged = [](const FitPoint& point) { return point.flag != Flag::ok; };
  if (fit.flag != Flag::ok && (!has_no_errors || std::ranges::any_of(data.points, is_flagged))) {
    warn(fmt::format(
        "the fit rests on unresolved data ({}), so its errors are widened or withheld. Run longer.",
        flag_name(fit.flag)));
  }
  if (has_no_errors) {
    warn(fmt::format("{}, so it has no errors. The data cannot separate its parameters: fix one.",
                     fit.converged ? "the fit is degenerate" : "the fit did not converge"));
  } else if (const std::string pairs = inseparable_pairs(fit); !pairs.empty()) {
    warn("the data cannot separate " + pairs + ". Add larger M, or hold one with --fix.");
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
