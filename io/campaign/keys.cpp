#include "io/campaign/keys.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

#include "lib/model/fields.hpp"

namespace ielp {
namespace {

constexpr std::array<std::pair<std::string_view, std::string_view>, 9> kOtherNames = {
    {{"k", "model.fugacity"},
     {"d", "model.dimension"},
     {"dim", "model.dimension"},
     {"temperature", "model.beta"},
     {"knot", "model.start"},
     {"warmup", "run.warmup_rounds"},
     {"attempts", "run.attempts_per_round"},
     {"steps", "run.rounds"},
     {"sweeps", "run.rounds"}}};

std::string_view leaf(std::string_view key) { return key.substr(key.rfind('.') + 1); }

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j < row.size(); ++j) {
      const std::size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = std::exchange(row[j], best);
    }
  }
  return row.back();
}

std::string did_you_mean(std::string_view key) {
  const std::size_t dot = key.find('.');
  if (dot == std::string_view::npos) return fmt::format("Did you mean {}, above all tables?", key);
  return fmt::format("Did you mean {} ({} under [{}])?", key, leaf(key), key.substr(0, dot));
}

}  // namespace

const std::vector<std::string>& campaign_keys() {
  static const std::vector<std::string> keys = [] {
    std::vector<std::string> all = {"seed", "model.beta"};
    for (const Field& field : ensemble_fields()) all.push_back("model." + field.name);
    all.insert(all.end(),
               {"model.start", "model.start_steps", "ladder.m_min", "ladder.m_max", "ladder.chains",
                "ladder.m", "ladder.replicas", "ladder.beta_swaps", "run.rounds",
                "run.warmup_rounds", "run.attempts_per_round", "run.moves", "store.blocks",
                "store.snapshots_per_block", "store.knots_every", "store.rings"});
    return all;
  }();
  return keys;
}

std::string suggest_key(std::string_view unknown) {
  const std::string_view name = leaf(unknown);
  for (const auto& [other, key] : kOtherNames) {
    if (name == other) return did_you_mean(key);
  }
  const auto distance = [name](std::string_view key) { return edit_distance(name, leaf(key)); };
  const std::string nearest = std::ranges::min(campaign_keys(), {}, distance);
  if (distance(nearest) <= std::max<std::size_t>(2, name.size() / 3)) return did_you_mean(nearest);
  return fmt::format("The keys are {}.", fmt::join(campaign_keys(), ", "));
}

}  // namespace ielp
