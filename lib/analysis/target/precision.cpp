#include "lib/analysis/target/precision.hpp"

#include <algorithm>
#include <cmath>

#include "lib/analysis/fit/fit.hpp"
#include "lib/analysis/fit/reference.hpp"
#include "lib/base/error.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

Parameter parameter_named(std::string_view name) {
  return kParameters[std::ranges::find(kParameterNames, name) - kParameterNames.begin()];
}

void include(Precision& worst, double error, Flag flag) {
  if (std::isnan(error) || error > worst.error) worst.error = error;
  worst.flag = std::max(worst.flag, flag);
}

void include_fit(Precision& worst, const FitData& data, Parameter parameter) {
  const Form form = default_form(data);
  const PerParameter<bool> free = free_parameters(form);
  if (!free[parameter]) return;
  Curve model{Formula::exact_sum, data.ensemble.dimension, data.ensemble.fugacity};
  model.values[kAlpha] = hyperscaling_alpha(model.dimension, data.beta, form);
  try {
    const Fit fit = fit_curve(data, model, free);
    include(worst, fit.errors[parameter], fit.flag);
  } catch (const InputError&) {
    include(worst, kUnknown, Flag::too_short);  // more data may yet allow a fit
  }
}

}  // namespace

void require_reachable(const Campaign& campaign, const Target& target) {
  if (target.quantity == "rho") return;
  const Model& model = campaign.model;
  const std::size_t parameters = listed(free_parameters(Form::globular)).size();
  if (campaign.ladder.m.size() <= parameters) {
    refuse(
        "--until {}: the fit needs at least {} values of M, and the ladder has {}. Add some, or "
        "aim for rho.",
        target.quantity, parameters + 1, campaign.ladder.m.size());
  }
  if (target.quantity == "sigma" && !is_globular(model.dimension, model.betas.back())) {
    refuse(
        "--until sigma: only globules have a surface term, and no beta is above the theta "
        "point, {}. Aim for mu, alpha or rho.",
        theta_point(model.dimension));
  }
}

Precision precision_of(const Dataset& dataset, std::string_view quantity) {
  Precision worst{0, Flag::ok};
  for (const MergedLadder& ladder : dataset.ladders) {
    const FitData data = fit_data(ladder);
    if (!data.left_out.empty()) worst.flag = std::max(worst.flag, Flag::too_short);
    if (quantity != "rho") {
      include_fit(worst, data, parameter_named(quantity));
      continue;
    }
    if (!data.left_out.empty()) worst.error = kUnknown;
    for (const FitPoint& point : data.points) include(worst, point.error, point.flag);
  }
  return worst;
}

ChainRecord means_of(const ChainRecord& chain) {
  ChainRecord means;
  means.id = chain.id;
  means.warmup = chain.warmup;
  for (const Block& block : chain.blocks) {
    Block& mean = means.blocks.emplace_back();
    mean.rounds = block.rounds;
    mean.length = block.length;
    mean.contacts = block.contacts;
    mean.rg2 = block.rg2;
    mean.moves = block.moves;
    mean.round_trips = block.round_trips;
  }
  return means;
}

}  // namespace ielp
