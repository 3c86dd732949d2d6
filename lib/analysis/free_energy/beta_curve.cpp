#include "lib/analysis/free_energy/beta_curve.hpp"

#include <algorithm>
#include <cmath>

#include "lib/analysis/fit/paper_fit.hpp"
#include "lib/base/error.hpp"

namespace ielp {

std::vector<Reweighting> reweightings(const Dataset& dataset, const MRange& range) {
  std::vector<Reweighting> sources;
  sources.reserve(dataset.ladders.size());
  for (const MergedLadder& ladder : dataset.ladders) sources.emplace_back(ladder, range);
  return sources;
}

const Reweighting& source_for(std::span<const Reweighting> sources, double beta) {
  const Reweighting& best = *std::ranges::min_element(sources, {}, [&](const Reweighting& source) {
    return std::pair(!source.reaches(beta), std::abs(source.beta() - beta));
  });
  if (!best.reaches(beta)) {
    refuse(
        "the samples do not support beta = {}: {}. Run a ladder nearer to it, run longer, or leave "
        "out the largest M with --m-max",
        beta, best.describe_reach());
  }
  return best;
}

std::vector<double> supported_betas(std::span<const Reweighting> sources) {
  std::vector<double> betas;
  for (const Reweighting& source : sources) {
    betas.push_back(source.beta());
    const double width = source.highest() - source.lowest();
    if (width <= 0) continue;
    // From 5 to 25 steps. Dividing by a whole number gives the doubles that users would type.
    double per_unit = std::pow(10, -std::floor(std::log10(width)));
    if (width * per_unit < 5) per_unit *= 5;
    for (auto i = std::llround(source.lowest() * per_unit); i / per_unit <= source.highest(); ++i) {
      const double beta = i / per_unit;
      if (beta < 0 && source.beta() >= 0) continue;
      if (source.reaches(beta) && &source_for(sources, beta) == &source) betas.push_back(beta);
    }
  }
  std::ranges::sort(betas);
  betas.erase(std::unique(betas.begin(), betas.end()), betas.end());
  return betas;
}

ReweightedFit reweighted_fit(const Reweighting& source, double beta, Formula formula,
                             std::optional<Form> form) {
  const FitData data = source.at(beta);
  ReweightedFit result = {beta, source.beta(), source.effective_samples(beta), formula,
                          form.value_or(default_form(data))};
  Fit fit;
  if (formula == Formula::paper) {
    const PaperFit paper = paper_fit(data, result.form);
    fit = paper.best();
    for (const Parameter p : kParameters) fit.errors[p] = paper.error(p);
  } else {
    fit = fit_curve(data, {formula, data.ensemble.dimension, data.ensemble.fugacity},
                    free_parameters(result.form));
  }
  for (const Parameter p : kParameters) {
    result.parameters[p] = {fit.value(p), fit.errors[p], fit.flag};
  }
  result.p_value = fit.goodness.p_value;
  return result;
}

}  // namespace ielp
