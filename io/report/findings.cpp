#include "io/report/findings.hpp"

#include <algorithm>

#include "io/report/spread.hpp"
#include "lib/analysis/fit/form.hpp"
#include "lib/analysis/runs/health.hpp"
#include "lib/base/error.hpp"
#include "lib/base/rounding.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

void add_fits(LadderFindings& found, std::vector<std::string>& cautions) {
  try {
    found.form = default_form(found.points);
    found.exact_sum = exact_sum_fit(found.points);
    found.paper = paper_fit(found.points);
  } catch (const InputError& cause) {
    if (!std::ranges::count(cautions, cause.what())) cautions.emplace_back(cause.what());
    return;
  }
  const std::vector<std::string>& exact = found.exact_sum->warnings;
  const std::vector<std::string>& paper = found.paper->warnings;
  for (const std::string& warning : exact) {
    cautions.push_back((std::ranges::count(paper, warning) ? "Both fits, " : "Exact sum, ") +
                       warning);
  }
  for (const std::string& warning : paper) {
    if (!std::ranges::count(exact, warning)) cautions.push_back("Paper's formula, " + warning);
  }
}

void add_curves(Findings& findings, const MRange& range) {
  const std::vector<Reweighting> sources = reweightings(*findings.dataset, range);
  double reached = kUnknown;  // by the ladders that gave the last fit
  for (const double beta : supported_betas(sources)) {
    const Reweighting& nearest = source_for(sources, beta);
    if (!findings.ladders[&nearest - sources.data()].exact_sum) continue;
    try {
      const ReweightedFit fit = reweighted_fit(sources, beta, Formula::exact_sum);
      const bool joins =
          nearest.lowest() <= reached && findings.curve.back().back().form == fit.form;
      (joins ? findings.curve.back() : findings.curve.emplace_back()).push_back(fit);
      reached = nearest.highest();
    } catch (const InputError& cause) {
      findings.cautions.push_back(std::string("Reweighting, ") + cause.what());
    }
  }
}

/// Round values across the reach of `chain`, and those that were run.
std::vector<double> thermal_betas(const ThermalChain& chain, const Dataset& dataset) {
  constexpr int kFewestSteps = 30;
  std::vector<double> betas =
      round_betas(chain.lowest(), chain.highest(), kFewestSteps, chain.has_negative_beta());
  for (const MergedLadder& ladder : dataset.ladders) {
    std::erase_if(betas, [&](double beta) { return same_but_for_rounding(beta, ladder.beta); });
    betas.push_back(ladder.beta);
  }
  std::ranges::sort(betas);
  return betas;
}

void add_collapse(Findings& findings, const MRange& range) {
  constexpr std::size_t kMostSizes = 6;
  const Dataset& dataset = *findings.dataset;
  if (dataset.ladders.size() < 2) return;
  const std::vector<ThermalChain> chains = thermal_chains(dataset, range);
  std::vector<const ThermalChain*> sizes;
  sizes.reserve(chains.size());
  for (const ThermalChain& chain : chains) sizes.push_back(&chain);
  for (const ThermalChain* chain : spread_in_m(sizes, kMostSizes, &ThermalChain::m)) {
    std::ranges::move(thermal_curves({chain, 1}, thermal_betas(*chain, dataset)),
                      std::back_inserter(findings.thermal));
  }
  try {
    findings.theta = find_theta(chains, dataset.ensemble);
    for (const std::string& warning : findings.theta->warnings) {
      findings.cautions.push_back("Theta point: " + warning);
    }
  } catch (const InputError& cause) {
    // A study on one side of the theta point was not looking for it.
    if (!dataset.ensemble.is_plain()) return;
    const double expected = theta_point(dataset.ensemble.dimension);
    if (dataset.ladders.front().beta <= expected && expected <= dataset.ladders.back().beta) {
      findings.cautions.push_back(std::string("No theta point: ") + cause.what());
    }
  }
}

}  // namespace

Estimate estimate_of(const Fit& fit, Parameter parameter) {
  if (!fit.free[parameter]) return {};
  return {fit.value(parameter), fit.errors[parameter], fit.flag};
}

Quoted LadderFindings::by_exact_sum(Parameter parameter) const {
  const Systematics& systematics = exact_sum->systematics;
  return {estimate_of(exact_sum->best, parameter), systematics.errors[parameter],
          systematics.ladder_too_short};
}

Quoted LadderFindings::by_paper(Parameter parameter) const {
  const Systematics& systematics = paper->systematics;
  return {estimate_of(paper->best(), parameter),
          std::hypot(paper->spread(parameter), systematics.errors[parameter]),
          systematics.ladder_too_short};
}

Findings examine(const Dataset& dataset, const MRange& range) {
  Findings findings;
  findings.dataset = &dataset;
  findings.health = dataset.warnings;
  const std::vector<RingSample> kept_rings = kept_ring_samples(dataset);
  for (const MergedLadder& ladder : dataset.ladders) {
    LadderFindings& found = findings.ladders.emplace_back();
    found.ladder = &ladder;
    found.pen = pen(findings.ladders.size() - 1, dataset.ladders.size());
    found.rows = chain_table(ladder);
    std::ranges::move(health_warnings(found.rows), std::back_inserter(findings.health));
    found.points = fit_data(ladder).within(range);
    add_fits(found, findings.cautions);
    found.free_energy = free_energy(ladder);
    if (const auto gaps = gap_warning(found.free_energy)) findings.cautions.push_back(*gaps);
    found.knots = knot_probabilities(ladder);
    found.decay = unknot_decay(ladder);
    found.shape = examine_shape(kept_rings, ladder.beta);
  }
  add_curves(findings, range);
  add_collapse(findings, range);
  return findings;
}

}  // namespace ielp
