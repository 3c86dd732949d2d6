#include "lib/analysis/target/precision.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lib/analysis/fit/exact_sum_fit.hpp"
#include "lib/analysis/fit/form.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/analysis/runs/health.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

/// A series of fewer blocks never gets an error.
constexpr int kFewestBlocks = 8;
/// A smaller error cannot be told from the rounding of a constant.
constexpr double kSmallestTarget = 1e-11;

/// Below it, only rings of one length fit. Their rho is exact, and never gets an error.
int smallest_varying_m(const Model& model) {
  return 2 + (model.topology == Topology::fixed ? shortest_length(model.start) : kShortestRing);
}

/// Of the chains at `m`, those that ought to have an error.
std::vector<int> varying(std::vector<int> m, const Dataset& dataset) {
  if (m.empty()) return m;
  const int smallest = smallest_varying_m(dataset.sources.front().info.campaign.model);
  std::erase_if(m, [smallest](int value) { return value < smallest; });
  return m;
}

Parameter parameter_named(std::string_view name) {
  return kParameters[std::ranges::find(kParameterNames, name) - kParameterNames.begin()];
}

void include(Precision& worst, double error, Flag flag) {
  if (std::isnan(error) || error > worst.error) worst.error = error;
  worst.flag = std::max(worst.flag, flag);
}

void include_fit(Precision& worst, const FitData& data, Parameter parameter) {
  const std::optional<Form> known = known_form(data.ensemble, data.beta);
  if (parameter == kSigma && known && known != Form::globular) return;
  try {
    const Fit fit = exact_sum_fit(data, {.form = known, .best_only = true}).best;
    if (fit.free[parameter]) include(worst, fit.errors[parameter], fit.flag);
  } catch (const InputError&) {
    include(worst, kUnknown, Flag::too_short);  // more data may yet allow a fit
  }
}

}  // namespace

void require_reachable(const Campaign& campaign, const Target& target) {
  if (target.error < kSmallestTarget) {
    refuse("--until {}={}: no error below {} can be measured.", target.quantity, target.error,
           kSmallestTarget);
  }
  if (campaign.store.blocks * campaign.ladder.replicas < kFewestBlocks) {
    refuse("--until {}: store.blocks = {} is too few for any error. Set it to {} or more.",
           target.quantity, campaign.store.blocks, kFewestBlocks);
  }
  if (target.quantity == "rho") return;
  const Model& model = campaign.model;
  const double coldest = model.betas.back();
  const FitPlan plan =
      plan_fit({static_cast<const Ensemble&>(model), coldest, {}, {}}, Formula::exact_sum,
               known_form(model, coldest).value_or(Form::globular));
  const std::size_t parameters = listed(plan.free).size();
  const int smallest = smallest_varying_m(model);
  const auto usable =
      std::ranges::count_if(campaign.ladder.m, [&](int m) { return m >= smallest; });
  if (std::cmp_less_equal(usable, parameters)) {
    refuse(
        "--until {}: the fit needs at least {} values of M from {} up, and the ladder has {}. "
        "Add some, or aim for rho.",
        target.quantity, parameters + 1, smallest, usable);
  }
  if (plan.free[parameter_named(target.quantity)]) return;
  if (plan.form == Form::tube) {
    refuse("--until {0}: the fit holds {0} in a box with one open axis. Aim for mu or rho.",
           target.quantity);
  }
  refuse(
      "--until sigma: only globules have a surface term, and no beta is above {}. "
      "Aim for mu, alpha or rho.",
      model.is_plain() ? fmt::format("the theta point, {}", theta_point(model.dimension)) : "0");
}

Precision precision_of(const Dataset& dataset, std::string_view quantity) {
  Precision worst{0, Flag::ok};
  for (const MergedLadder& ladder : dataset.ladders) {
    const FitData data = fit_data(ladder);
    const bool lacks_errors = !varying(data.left_out, dataset).empty();
    if (lacks_errors) worst.flag = std::max(worst.flag, Flag::too_short);
    if (quantity != "rho") {
      include_fit(worst, data, parameter_named(quantity));
      continue;
    }
    if (lacks_errors) worst.error = kUnknown;
    for (const FitPoint& point : data.points) include(worst, point.error, point.flag);
  }
  // Where the data choose the form, none may have shown a surface yet.
  if (quantity == "sigma" && worst.error == 0) return {};
  return worst;
}

std::optional<std::string> stuck_chains(const Dataset& dataset) {
  for (const MergedLadder& ladder : dataset.ladders) {
    std::vector<int> m;
    for (const ChainRow& row : chain_table(ladder)) {
      const bool has_room = row[kLength].value + 2 <= volume_of(ladder.ensemble);
      if (row[kLength].flag == Flag::stuck && has_room) m.push_back(row.m);
    }
    m = varying(std::move(m), dataset);
    if (!m.empty()) return fmt::format("beta = {}, {}", ladder.beta, describe_m(m));
  }
  return std::nullopt;
}

ChainRecord means_of(const ChainRecord& chain) {
  ChainRecord means;
  means.id = chain.id;
  means.warmup = chain.warmup;
  for (const Block& block : chain.blocks) {
    Block& mean = means.blocks.emplace_back();
    mean.rounds = block.rounds;
    mean.moments = block.moments;
    mean.moves = block.moves;
    mean.round_trips = block.round_trips;
  }
  return means;
}

}  // namespace ielp
