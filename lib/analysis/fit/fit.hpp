#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lib/analysis/fit/curve.hpp"
#include "lib/analysis/fit/fit_data.hpp"
#include "lib/base/stats/chi_square.hpp"
#include "lib/base/stats/estimate.hpp"

namespace ielp {

/// Swollen frees mu, alpha and B. Globular frees mu, sigma and alpha. A tube, which is a box with
/// one open axis, frees mu, and what its knot needs.
enum class Form : std::uint8_t { swollen, globular, tube };

constexpr std::string_view form_name(Form form) {
  return std::array{"swollen", "globular", "tube"}[static_cast<std::size_t>(form)];
}

/// A gain in chi^2 of three standard errors.
inline constexpr double kClearlyBetter = 9;

/// Below this p-value, the form does not describe the data.
inline constexpr double kPoorFit = 1e-3;

struct Residual {
  int m = 0;
  double rho = 0;
  double error = 0;
  double fitted = 0;

  double pull() const { return (rho - fitted) / error; }
};

/// One least-squares fit to one range of M.
struct Fit {
  Curve curve;  ///< holds the values
  PerParameter<bool> free{};
  PerParameter<double> errors{};     ///< statistical; 0 if fixed, NaN if the data cannot bound it
  PerParameter<double> error_dof{};  ///< how well each error is known; infinite for a table
  PerParameter<PerParameter<double>> correlations{};
  Goodness goodness;
  std::vector<Residual> residuals;  ///< one for each point that was fitted
  bool converged = false;
  Flag flag = Flag::ok;  ///< the worst of its points and of its errors

  double value(Parameter parameter) const { return curve.values[parameter]; }
  int m_min() const { return residuals.front().m; }
  int m_max() const { return residuals.back().m; }
};

/// The parameters of `form`, which `fit_curve` is to vary.
PerParameter<bool> free_parameters(Form form);

/// The parameters that are free, in their usual order.
std::vector<Parameter> listed(const PerParameter<bool>& free);

/// Varies the `free` parameters, from a cold start; the others keep their values in `model`.
/// Refuses, with the cause, when there are too few points.
Fit fit_curve(const FitData& data, const Curve& model, const PerParameter<bool>& free);

/// What a reader of this fit must be told.
std::vector<std::string> fit_warnings(const FitData& data, const Fit& fit);

}  // namespace ielp
