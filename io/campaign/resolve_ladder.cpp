#include <algorithm>
#include <cmath>

#include "io/campaign/resolve.hpp"
#include "lib/base/error.hpp"
#include "lib/record/campaign/limits.hpp"
#include "lib/sampling/ladder/spacing.hpp"

namespace ielp {
namespace {

std::vector<int> listed_m(const Settings& settings) {
  for (const char* other : {"ladder.m_min", "ladder.m_max", "ladder.chains"}) {
    if (settings.has(other))
      settings.reject(other, "ladder.m lists the ladder. Keep one of the two");
  }
  std::vector<int> ladder;
  for (const double m : settings.numbers("ladder.m", kShortestRing, kMaxM)) {
    if (m != std::floor(m)) settings.reject("ladder.m", "each must be a whole number");
    ladder.push_back(static_cast<int>(m));
  }
  return ladder;
}

bool has_repeats(const std::vector<int>& m) { return std::ranges::adjacent_find(m) != m.end(); }

std::vector<int> counted_m(const Settings& settings, int m_min, int m_max, int chains) {
  if (chains == 1 && m_min != m_max) {
    settings.reject("ladder.chains", "m_min and m_max need two chains. For one, write m = [M]");
  }
  std::vector<int> ladder = sqrt_spaced(m_min, m_max, chains);
  if (!has_repeats(ladder)) return ladder;
  int fits = 1;
  for (int too_many = chains; too_many - fits > 1;) {
    const int middle = (fits + too_many) / 2;
    (has_repeats(sqrt_spaced(m_min, m_max, middle)) ? too_many : fits) = middle;
  }
  settings.reject("ladder.chains",
                  fmt::format("from M = {} to {}, some chains would share their M. Use {} or fewer",
                              m_min, m_max, fits));
}

std::vector<int> spaced_m(const Settings& settings, const Model& model, const Campaign* stored) {
  const auto end = [&settings](const char* key) {
    const auto m = settings.integer(key, kShortestRing, kMaxM);
    if (!m) settings.miss(key, "m_min = 100 and m_max = 1000, or a list m = [8, 12, 17]");
    return static_cast<int>(*m);
  };
  const int m_min = end("ladder.m_min");
  const int m_max = end("ladder.m_max");
  if (m_min > m_max) {
    settings.reject("ladder.m_min", fmt::format("it must not exceed ladder.m_max = {}", m_max));
  }
  if (const auto chains = settings.integer("ladder.chains", 1, kMaxChains)) {
    return counted_m(settings, m_min, m_max, static_cast<int>(*chains));
  }
  if (stored != nullptr && stored->ladder.m.front() == m_min && stored->ladder.m.back() == m_max) {
    return stored->ladder.m;
  }
  return ladder_for_acceptance(model, m_min, m_max, kDefaultSwapAcceptance);
}

}  // namespace

Ladder resolve_ladder(const Settings& settings, const Model& model, const Campaign* stored) {
  const bool listed = settings.has("ladder.m");
  Ladder ladder;
  ladder.m = listed ? listed_m(settings) : spaced_m(settings, model, stored);
  ladder.replicas =
      static_cast<int>(settings.integer("ladder.replicas", 1, kMaxChains).value_or(1));
  ladder.beta_swaps = settings.boolean("ladder.beta_swaps").value_or(false);

  const std::size_t chains = ladder.m.size() * model.betas.size() * ladder.replicas;
  if (chains > kMaxChains) {
    refuse(
        "{} values of M (ladder.chains) x {} of model.beta x {} ladder.replicas make {} chains, "
        "and the limit is {}. Use fewer, or split the campaign into several jobs.",
        ladder.m.size(), model.betas.size(), ladder.replicas, chains, kMaxChains);
  }
  if (std::ssize(model.start) > ladder.m.front()) {
    settings.reject(listed ? "ladder.m" : "ladder.m_min",
                    fmt::format("the ring of model.start has {0} steps, so the smallest M must be "
                                "at least {0}",
                                model.start.size()));
  }
  return ladder;
}

}  // namespace ielp
