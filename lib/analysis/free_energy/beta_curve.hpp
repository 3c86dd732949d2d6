#pragma once

#include <optional>
#include <span>
#include <vector>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/free_energy/blended_rho.hpp"

// mu, sigma and alpha as functions of beta, from the ladders of a dataset.
namespace ielp {

/// The fit at one beta.
struct ReweightedFit {
  double beta = 0;
  double from_beta = 0;          ///< of the nearest ladder
  double effective_samples = 0;  ///< of the chain that has the fewest, summed over the ladders
  Formula formula = Formula::exact_sum;
  Form form = Form::swollen;
  PerParameter<Estimate> parameters{};  ///< the fixed ones have error 0
  double p_value = kUnknown;
  int ladders = 0;  ///< that reach this beta
};

std::vector<Reweighting> reweightings(const Dataset& dataset, const MRange& range = {});

/// Ascending round values of beta that cover what the ladders reach, and the ladders' own.
std::vector<double> supported_betas(std::span<const Reweighting> sources);

/// From all the ladders that reach `beta`. Refuses, with the cause, when no fit is possible.
ReweightedFit reweighted_fit(std::span<const Reweighting> sources, double beta, Formula formula,
                             std::optional<Form> form = {});

/// From one ladder alone.
inline ReweightedFit reweighted_fit(const Reweighting& source, double beta, Formula formula,
                                    std::optional<Form> form = {}) {
  return reweighted_fit({&source, 1}, beta, formula, form);
}

}  // namespace ielp
