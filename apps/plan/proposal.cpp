#include "apps/plan/proposal.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "apps/cli/fit_inputs.hpp"
#include "apps/cli/messages.hpp"
#include "apps/cli/results.hpp"
#include "apps/run/pilot.hpp"
#include "io/campaign/campaign_text.hpp"
#include "io/campaign/resolve.hpp"
#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/analysis/design/ladder_design.hpp"
#include "lib/analysis/fit/form.hpp"
#include "lib/analysis/runs/chain_table.hpp"
#include "lib/base/error.hpp"
#include "lib/base/rounding.hpp"
#include "lib/record/campaign/limits.hpp"
#include "lib/record/campaign/schedule.hpp"
#include "lib/sampling/chain/chain.hpp"
#include "lib/sampling/sampler/expected_noise.hpp"

namespace ielp {
namespace {

constexpr int kFewestChains = 8;
constexpr int kMostChains = 200;
constexpr int kSmallestM = 20;
/// Fewer give no reliable error.
constexpr double kFewestRounds = 128;

struct WantedError {
  Parameter parameter;
  double error;
};

WantedError read_target(const std::optional<std::string>& text) {
  if (!text) refuse("--pilot needs the error to aim for, as in --target alpha=0.1");
  const std::size_t sign = text->find('=');
  const auto error = sign < text->size() ? to_number(trim(text->substr(sign + 1))) : std::nullopt;
  if (!error || !(*error > 0) || !std::isfinite(*error)) {
    refuse("--target needs a parameter and a positive error, as in alpha=0.1, not '{}'",
           excerpt(*text));
  }
  const std::vector<Parameter> named = listed(parse_parameters({text->substr(0, sign)}, {}).freed);
  if (named.size() != 1) refuse("--target takes one parameter, not '{}'", excerpt(*text));
  return {named[0], *error};
}

const MergedLadder& chosen_ladder(const Dataset& pilots, std::optional<double> beta) {
  if (!beta && pilots.ladders.size() == 1) return pilots.ladders[0];
  std::vector<double> betas;
  for (const MergedLadder& ladder : pilots.ladders) betas.push_back(ladder.beta);
  for (const MergedLadder& ladder : pilots.ladders) {
    if (beta && snapped_to(betas, *beta) == ladder.beta) return ladder;
  }
  refuse("the pilot has beta = {}. Choose one of them with --beta.", fmt::join(betas, ", "));
}

/// What turns `expected_noise` into the variance of rho times attempts, as the pilot measured it.
double noise_scale(const Dataset& pilots, const MergedLadder& ladder) {
  Moments scales;
  for (const ChainRow& row : chain_table(ladder)) {
    if (!(row.rho().error > 0)) continue;
    double expected_precision = 0;
    for (const LadderRun& run : ladder.runs) {
      const ChainRecord* chain = run.find(row.m);
      if (chain == nullptr) continue;
      const Campaign& campaign = pilots.sources[run.source].info.campaign;
      for (std::size_t block = 0; block < run.block_count(); ++block) {
        // The tallies say what was used: version 1.0 had no vector moves, under the same name.
        SamplerSettings settings = sampler_settings(campaign, chain->id);
        if (chain->blocks[block].moves[kVector].attempted == 0) settings.moves = MoveSet::scalar;
        expected_precision +=
            run.weight(block) / expected_noise(settings, attempts_in_slice(campaign, 0));
      }
    }
    scales.add(std::pow(row.rho().error, 2) * expected_precision);
  }
  return scales.mean();
}

std::string campaign_text(const std::string& model, std::span<const int> m, double rounds) {
  return fmt::format("{}\n[ladder]\nm = [{}]\n\n[run]\nrounds = {:.0f}\n", model,
                     fmt::join(m, ", "), rounds);
}

Campaign resolved(const std::string& text) { return resolve(Settings(text, "the proposal")); }

}  // namespace

std::string propose_campaign(const ProposalOptions& options, Instructions cap) {
  const WantedError target = read_target(options.target);
  if (options.chains < kFewestChains || options.chains > kMostChains) {
    refuse("--chains must be from {} to {}", kFewestChains, kMostChains);
  }
  std::vector<Result> results;
  for (const std::string& path : options.pilots) results.push_back(open_result(path));
  const Dataset pilots = merge_results(std::move(results));
  for (const std::string& warning : pilots.warnings) warn(warning);
  const MergedLadder& ladder = chosen_ladder(pilots, options.beta);
  const int m_min = options.m_min.value_or(std::max(kSmallestM, ladder.m.front()));
  const int m_max = options.m_max.value_or(ladder.m.back());
  if (m_min < kSmallestM || m_max > kMaxM || m_max - m_min < options.chains) {
    refuse(
        "M from {} to {} will not do: --m-min and --m-max must lie from {} to {}, with room for "
        "{} chains",
        m_min, m_max, kSmallestM, kMaxM, options.chains);
  }

  // The slopes hardly depend on the values, so the plain form's serve for every form.
  const FitPlan plan = plan_fit(fit_data(ladder), Formula::exact_sum);
  for (const std::string& decided : plan.notes) note(decided);
  PerParameter<bool> free = plan.free;
  const Fit fit = fit_curve(plan.data, plan.model, free);
  if (fit.flag != Flag::ok) {
    warn(
        fmt::format("the pilot has chains that are flagged '{}', so the forecast is unreliable. "
                    "'ielp table' says what to do.",
                    flag_name(fit.flag)));
  }
  for (const Parameter freed : listed(parse_parameters(options.freed, {}).freed))
    free[freed] = true;
  if (!free[target.parameter]) {
    refuse("{0} is not free in the fit. Add --free {0}.", kParameterNames[target.parameter]);
  }

  const Model& of_pilot = pilots.sources[ladder.runs[0].source].info.campaign.model;
  if (of_pilot.topology == Topology::fixed && m_min < std::ssize(of_pilot.start)) {
    refuse("--m-min must be at least {}, the length of the pilot's start", of_pilot.start.size());
  }
  const std::string model = model_to_text(of_pilot, ladder.beta);
  const Campaign frame = resolved(campaign_text(model, std::array{m_min, m_max}, 1));
  const double per_round =
      noise_scale(pilots, ladder) / static_cast<double>(frame.run.attempts_per_round);
  DesignGoal goal = {fit.curve, listed(free), target.parameter, [&](int m) {
                       return per_round *
                              expected_noise(sampler_settings(frame, {0, ladder.beta, m}),
                                             attempts_in_slice(frame, 0));
                     }};
  goal.curve.values[kB] = 0;  // a pilot seldom resolves it, and a wild value distorts the slopes

  const std::vector<int> m = design_ladder(goal, m_min, m_max, options.chains);
  const std::vector<int> even = log_spaced(m_min, m_max, options.chains);
  const double variance = design_variance(goal, m);
  const double attempts =
      variance / std::pow(target.error, 2) * static_cast<double>(frame.run.attempts_per_round);
  if (!(attempts < static_cast<double>(kMaxAttempts) / 2)) {
    refuse(
        "no campaign within the limits reaches {}. Widen the range of M, free fewer parameters, "
        "or accept a larger error.",
        excerpt(*options.target));
  }
  const double rounds = std::max(kFewestRounds, std::ceil(variance / std::pow(target.error, 2)));
  // The default would follow from the largest M, which the design may have left out.
  const std::string text = campaign_text(model, m, rounds) +
                           fmt::format("attempts_per_round = {}\n", frame.run.attempts_per_round);

  std::vector<std::string_view> names;
  for (const Parameter parameter : goal.free) names.push_back(kParameterNames[parameter]);
  return fmt::format(
      "# Forecast: {} to {:.2g} in an exact-sum fit of {}, from this run alone.\n"
      "# That takes {:.2g} core-hours with the warm-up. Even spacing in ln M needs {:.1f} times "
      "the "
      "rounds.\n\n{}",
      kParameterNames[target.parameter], std::sqrt(variance / rounds), fmt::join(names, ", "),
      measure_core_seconds(resolved(text), cap) / 3600, design_variance(goal, even) / variance,
      text);
}

}  // namespace ielp
