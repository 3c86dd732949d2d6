#include "lib/analysis/knots/selection.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "lib/base/error.hpp"
#include "lib/geometry/knot/builtin.hpp"
#include "lib/geometry/knot/knot.hpp"
#include "lib/geometry/knot/names.hpp"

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

bool is_handed(std::string_view knot) {
  return std::ranges::any_of(
      factors_of(knot), [](std::string_view factor) { return factor.find_first_of("+-?") == 0; });
}

/// Keeps the rings that have the wanted knot among their candidates, with its hands if it was given
/// any.
void keep_knot(std::vector<SelectedRing>& rings, const std::string& knot, const Result& result) {
  const bool by_hand = is_handed(knot);
  const auto name_of = [by_hand](std::span<const Step> ring) {
    const KnotType type = identify_knot(ring);
    return by_hand ? type.handed : type.name;
  };
  const std::optional<Steps> example = builtin_ring(knot);
  const std::string wanted = example ? name_of(*example) : knot;
  const std::vector<std::string_view> choices = candidates_of(wanted);
  std::set<std::string, decltype(&precedes)> found(precedes);
  std::erase_if(rings, [&](const SelectedRing& ring) {
    const std::string name = name_of(ring.steps);
    found.insert(name);
    const std::vector<std::string_view> candidates = candidates_of(name);
    // The example's own name may be several, of which the largest knot is the one that was meant.
    return std::ranges::find(candidates, choices.back()) == candidates.end();
  });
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
  check_present(selection.betas, campaign.model.betas, "beta", result);
  check_present(selection.m, campaign.ladder.m, "M", result);
  if (const int replica = selection.replica.value_or(0);
      replica < 0 || replica >= campaign.ladder.replicas) {
    refuse("{} has no replica {}; they are numbered from 0 to {}", result.name, replica,
           campaign.ladder.replicas - 1);
  }

  const bool current = selection.current || !has_kept_rings(result);
  std::vector<SelectedRing> rings;
  for (const ChainRecord& chain : result.chains) {
    if (!admits(selection.betas, chain.id.beta) || !admits(selection.m, chain.id.m) ||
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
