#include "lib/analysis/knots/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <set>

#include "lib/base/error.hpp"
#include "lib/base/rounding.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/knot/projection.hpp"

namespace ielp {
namespace {

template <class T>
bool admits(const std::vector<T>& wanted, T value) {
  return wanted.empty() || std::ranges::find(wanted, value) != wanted.end();
}

template <class T>
void check_present(const std::vector<T>& wanted, const std::vector<T>& present,
                   std::string_view quantity, const Result& result) {
  for (const T value : wanted) {
    if (admits(present, value)) continue;
    refuse("{} has no chain at {} = {}; it has {}", result.name, quantity, value,
           fmt::join(present, ", "));
  }
}

/// The ways in which a name may be given.
enum class Match : std::uint8_t { any_hands, relative_hands, hands };

Match match_for(std::string knot) {
  const auto is_signed = [](std::string_view factor) { return factor.find_first_of("+-?") == 0; };
  if (std::ranges::any_of(factors_of(knot), is_signed)) return Match::hands;
  for (char& letter : knot)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const bool is_relative = knot == "granny" || knot == "reef" || knot.find('*') != knot.npos;
  return is_relative ? Match::relative_hands : Match::any_hands;
}

/// The names that a ring of this knot may have, or just `knot` if it is not a built-in one.
std::vector<std::string> wanted_names(const std::string& knot, Match match) {
  const std::optional<Steps> example = builtin_ring(knot);
  if (!example) return {knot};
  const auto meant_by = [match](const Steps& ring) {
    const KnotType type = identify_knot(ring);
    // Of several candidates the last is the largest, and so the one that was meant.
    return std::string(candidates_of(match == Match::any_hands ? type.name : type.handed).back());
  };
  std::vector<std::string> names = {meant_by(*example)};
  if (match == Match::relative_hands) names.push_back(meant_by(mirror_image(*example)));
  if (names[0].find('?') != std::string::npos) {
    refuse("the hand of {} cannot be told, so give --knot without hands", knot);
  }
  return names;
}

void keep_knot(std::vector<SelectedRing>& rings, const std::string& knot, const Result& result) {
  const Match match = match_for(knot);
  const std::vector<std::string> wanted = wanted_names(knot, match);
  std::set<std::string, decltype(&precedes)> found(precedes);
  std::vector<SelectedRing> kept;
  for (SelectedRing& ring : rings) {
    const KnotType type = identify_knot(ring.steps);
    const std::string& name = match == Match::any_hands ? type.name : type.handed;
    found.insert(name);
    const std::vector<std::string_view> candidates = candidates_of(name);
    if (name != knot && std::ranges::find_first_of(candidates, wanted) == candidates.end())
      continue;
    ring.may_be_another_knot = candidates.size() > 1 || type.has_unproven_name();
    kept.push_back(ring);
  }
  rings = std::move(kept);
  if (!rings.empty()) return;
  refuse("none of the chosen rings of {} is the knot {}; they are {}", result.name, knot,
         fmt::join(found, ", "));
}

}  // namespace

bool has_kept_rings(const Result& result) {
  return std::ranges::any_of(result.chains,
                             [](const ChainRecord& chain) { return !chain.kept_rings.empty(); });
}

std::vector<SelectedRing> select_rings(const Result& result, const RingSelection& selection) {
  const Campaign& campaign = result.info.campaign;
  std::vector<double> betas = selection.betas;
  for (double& beta : betas) beta = snapped_to(campaign.model.betas, beta);
  check_present(betas, campaign.model.betas, "beta", result);
  check_present(selection.m, campaign.ladder.m, "M", result);
  if (const int replica = selection.replica.value_or(0);
      replica < 0 || replica >= campaign.ladder.replicas) {
    refuse("{} has no replica {}; they are numbered from 0 to {}", result.name, replica,
           campaign.ladder.replicas - 1);
  }

  const bool current = selection.current || !has_kept_rings(result);
  std::vector<SelectedRing> rings;
  for (const ChainRecord& chain : result.chains) {
    if (!admits(betas, chain.id.beta) || !admits(selection.m, chain.id.m) ||
        selection.replica.value_or(chain.id.replica) != chain.id.replica) {
      continue;
    }
    if (current) {
      rings.push_back({chain.id, result.info.progress.rounds, chain.ring});
      continue;
    }
    for (const KeptRing& kept : chain.kept_rings) {
      rings.push_back({chain.id, campaign.run.warmup_rounds + kept.round + 1, kept.steps});
    }
  }
  if (selection.knot) keep_knot(rings, *selection.knot, result);
  return rings;
}

}  // namespace ielp
