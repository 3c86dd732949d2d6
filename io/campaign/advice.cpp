#include "io/campaign/advice.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "lib/base/rounding.hpp"
#include "lib/geometry/knot/fixed_knot.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/sampling/chain/warmup.hpp"
#include "lib/sampling/ladder/spacing.hpp"

namespace ielp {

namespace {

void warn_of_unused_start(const Campaign& campaign, std::vector<std::string>& warnings) {
  int chains = 0;
  double rounds = 0;
  for (int index = 0; index < campaign.chain_count(); ++index) {
    const ChainId id = chain_id(campaign, index);
    if (takes_start(campaign, id)) continue;
    ++chains;
    rounds = std::max(rounds, warmup_rounds_with_start(campaign, id));
  }
  if (chains == 0) return;
  warnings.push_back(fmt::format(
      "model.start has {} steps, too many to be forgotten in the warm-up, so {} of the {} chains "
      "grow from the unit square. To use it, set run.warmup_rounds = {:.0f}, or 0 if it is in "
      "equilibrium already.",
      campaign.model.start.size(), chains, campaign.chain_count(), std::ceil(rounds)));
}

/// A sparse ladder is the cheapest for fits, so gaps are told only where they look like a mistake:
/// a few lie between links that swap, or one more chain in each link would close them all.
void warn_of_gaps(const Campaign& campaign, std::vector<std::string>& warnings) {
  constexpr double kLowestAcceptance = 0.01;
  constexpr double kAtTwiceTheDistance = 2.6e-7;
  const Model& model = campaign.model;
  const std::vector<int>& m = campaign.ladder.m;
  std::vector<double> links;
  for (std::size_t rung = 1; rung < m.size(); ++rung) {
    links.push_back(expected_swap_acceptance(model, model.betas.back(), m[rung - 1], m[rung]));
  }
  const auto is_gap = [](double acceptance) { return acceptance < kLowestAcceptance; };
  const auto gaps = std::ranges::count_if(links, is_gap);
  if (gaps == 0 || links.size() < 3) return;
  const bool has_holes =
      4 * gaps <= std::ssize(links) && !is_gap(links.front()) && !is_gap(links.back());
  if (!has_holes && std::ranges::min(links) < kAtTwiceTheDistance) return;
  const auto first = std::ranges::find_if(links, is_gap) - links.begin();
  warnings.push_back(
      fmt::format("M = {} and {} are too far apart to swap or to join their histograms. Fits need "
                  "neither. Without ladder.chains or ladder.m, the spacing is chosen for you.",
                  m[first], m[first + 1]));
}

}  // namespace

std::vector<std::string> advice(const Campaign& campaign,
                                std::optional<std::uint64_t> inherited_warmup, bool is_resumed) {
  const Model& model = campaign.model;
  const std::vector<int>& m = campaign.ladder.m;
  std::vector<std::string> warnings;

  const bool is_knotted = model.topology == Topology::fixed && model.knot != kUnknot;
  const int shortest = is_knotted ? shortest_length(model.start) : 0;
  if (const int roomy = 2 * shortest; m.front() < roomy) {
    warnings.push_back(fmt::format(
        "M = {} is tight for a knot {}, which takes about {} steps: it may be unable to move "
        "between its shapes. {}",
        m.front(), model.knot, shortest,
        m.back() < roomy ? fmt::format("Extend the ladder to M = {} or more.", roomy)
                         : "The smallest chains rely on swaps with the larger ones."));
  }
  if (model.topology == Topology::any && model.knot != kUnknot) {
    warnings.push_back(
        fmt::format("the start is a knot {}, but rings are free to change their knot type. To keep "
                    "it, set model.topology = \"fixed\".",
                    model.knot));
  }
  if (!inherited_warmup) warn_of_unused_start(campaign, warnings);
  if (campaign.run.warmup_rounds < inherited_warmup.value_or(0)) {
    warnings.push_back(
        fmt::format("run.warmup_rounds = {} is short: the earlier rings need about {} to adapt, "
                    "and for replicas "
                    "to become independent. Without the key, it is chosen for you.",
                    campaign.run.warmup_rounds, inherited_warmup.value_or(0)));
  }
  if (const auto needed = warmup_rounds_needed(campaign);
      !inherited_warmup && 4 * campaign.run.warmup_rounds < needed) {
    warnings.push_back(
        fmt::format("run.warmup_rounds = {} is short for M = {}, which needs about {}. Check the "
                    "drift with 'ielp status'.",
                    campaign.run.warmup_rounds, m.back(), needed));
  }
  if (!is_resumed) warn_of_gaps(campaign, warnings);
  if (const auto twin = std::ranges::adjacent_find(model.betas, same_but_for_rounding);
      twin != model.betas.end()) {
    warnings.push_back(
        fmt::format("beta = {} and {} differ only by rounding, yet each gets its own ladder and "
                    "fit. For copies, use ladder.replicas.",
                    twin[0], twin[1]));
  }
  if (campaign.ladder.beta_swaps && model.betas.size() == 1) {
    warnings.emplace_back("ladder.beta_swaps does nothing with a single beta.");
  }
  return warnings;
}

std::string describe_chains(const Campaign& campaign) {
  const std::vector<int>& m = campaign.ladder.m;
  const int replicas = campaign.ladder.replicas;
  return fmt::format("{} chain{} (M = {}{}; beta = {}{})", campaign.chain_count(),
                     campaign.chain_count() == 1 ? "" : "s", m.front(),
                     m.size() == 1 ? "" : fmt::format(" to {}", m.back()),
                     fmt::join(campaign.model.betas, ", "),
                     replicas == 1 ? "" : fmt::format("; {} replicas", replicas));
}

std::string describe_work(const Schedule& run) {
  return fmt::format("{} warm-up + {} rounds of {} attempts", run.warmup_rounds, run.rounds,
                     run.attempts_per_round);
}

}  // namespace ielp
