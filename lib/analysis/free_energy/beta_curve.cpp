#include "lib/analysis/free_energy/beta_curve.hpp"

#include <algorithm>

#include "lib/analysis/fit/form.hpp"
#include "lib/analysis/fit/paper_fit.hpp"
#include "lib/base/rounding.hpp"

namespace ielp {

std::vector<Reweighting> reweightings(const Dataset& dataset, const MRange& range) {
  std::vector<Reweighting> sources;
  sources.reserve(dataset.ladders.size());
  for (const MergedLadder& ladder : dataset.ladders) sources.emplace_back(ladder, range);
  return sources;
}

std::vector<double> supported_betas(std::span<const Reweighting> sources) {
  std::vector<double> betas;
  for (const Reweighting& source : sources) {
    betas.push_back(source.beta());
    for (const double beta : round_betas(source.lowest(), source.highest(), 5, source.beta() < 0)) {
      if (same_but_for_rounding(beta, source.beta())) continue;
      if (&source_for(sources, beta) == &source) betas.push_back(beta);
    }
  }
  std::ranges::sort(betas);
  betas.erase(std::unique(betas.begin(), betas.end()), betas.end());
  return betas;
}

ReweightedFit reweighted_fit(std::span<const Reweighting> sources, double beta, Formula formula,
                             std::optional<Form> form) {
  const FitData data = blended_rho_to_fit(sources, beta);
  const FitPlan plan = plan_fit(data, formula, form);
  ReweightedFit result = {beta, source_for(sources, beta).beta(), 0, formula, plan.form};
  for (const Reweighting& source : sources) {
    if (!source.reaches(beta)) continue;
    ++result.ladders;
    result.effective_samples += source.effective_samples(beta);
  }
  Fit fit;
  if (formula == Formula::paper) {
    const PaperFit paper = paper_fit(data, result.form);
    fit = paper.best();
    for (const Parameter p : kParameters) fit.errors[p] = paper.error(p);
  } else {
    fit = fit_curve(plan.data, plan.model, plan.free);
  }
  for (const Parameter p : kParameters) {
    result.parameters[p] = {fit.value(p), fit.errors[p], fit.flag};
  }
  result.p_value = fit.goodness.p_value;
  return result;
}

}  // namespace ielp
