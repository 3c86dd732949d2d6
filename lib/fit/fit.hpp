#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "lib/fit/curve.hpp"
#include "lib/fit/fit_data.hpp"
#include "lib/stats/estimate.hpp"

namespace ielp {

/// Swollen frees mu, alpha and B. Globular frees mu, sigma and alpha.
enum class Form : std::uint8_t { swollen, globular };

/// Swollen up to the theta point, globular beyond it.
Form default_form(const FitData& data);

struct Goodness {
  double chi2 = kUnknown;           ///< the sum of (residual / error)^2
  int dof = 0;                      ///< points minus free parameters
  double expected_chi2 = kUnknown;  ///< of a true model: `dof` only if the points are independent
  double effective_dof = kUnknown;
  double p_value = kUnknown;
};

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
  PerParameter<double> errors{};  ///< statistical; 0 if fixed, NaN if the data cannot bound it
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

/// Varies the `free` parameters, from a cold start; the others keep their values in `model`.
/// Refuses, with the cause, when there are too few points.
Fit fit_curve(const FitData& data, const Curve& model, const PerParameter<bool>& free);

/// What a reader of this fit must be told.
std::vector<std::string> fit_warnings(const FitData& data, const Fit& fit);

}  // namespace ielp
