#include "io/report/findings.hpp"

#include <algorithm>

#include "lib/analysis/runs/health.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

void add_fits(LadderFindings& found, std::vector<std::string>& cautions) {
  try {
    found.exact_sum = exact_sum_fit(found.points);
    found.paper = paper_fit(found.points);
  } catch (const InputError& cause) {
    cautions.emplace_back(cause.what());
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
  for (std::size_t i = 1; i < sources.size(); ++i) {
    findings.ladders[i].curve_joins_previous = sources[i].lowest() <= sources[i - 1].highest();
  }
  for (const double beta : supported_betas(sources)) {
    const Reweighting& source = source_for(sources, beta);
    LadderFindings& found = findings.ladders[&source - sources.data()];
    if (!found.exact_sum) continue;
    try {
      found.curve.push_back(
          reweighted_fit(source, beta, Formula::exact_sum, found.exact_sum->form));
    } catch (const InputError& cause) {
      findings.cautions.push_back(std::string("Reweighting, ") + cause.what());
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
  }
  add_curves(findings, range);
  return findings;
}

}  // namespace ielp
