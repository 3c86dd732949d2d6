#include "io/campaign/campaign_text.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/campaign/keys.hpp"
#include "io/campaign/resolve.hpp"
#include "io/campaign/toml_limits.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"
#include "lib/model/fields.hpp"

namespace ielp {
namespace {

struct Entry {
  std::string table, key, value;
};

std::string toml_list(const auto& values) { return fmt::format("[{}]", fmt::join(values, ", ")); }
std::string toml_word(std::string_view word) { return fmt::format("\"{}\"", word); }

std::vector<Entry> model_entries(Model model) {
  std::vector<Entry> found = {{"model", "beta", toml_list(model.betas)}};
  for (const Field& field : ensemble_fields()) {
    std::string value = field.text(model);
    if (std::holds_alternative<Topology*>(field.in(model))) value = toml_word(value);
    if (std::holds_alternative<Box*>(field.in(model))) {
      value = toml_list(std::span(model.box.planes).first(model.dimension));
    }
    found.push_back({"model", field.name, value});
  }
  std::string start;
  for (const Step step : model.start) start += static_cast<char>('0' + index_of(step));
  found.push_back({"model", "start_steps", toml_word(start)});
  return found;
}

std::string to_toml(const std::vector<Entry>& entries) {
  std::string text;
  std::string table;
  for (const Entry& entry : entries) {
    if (entry.table != table) text += fmt::format("\n[{}]\n", table = entry.table);
    text += fmt::format("{} = {}\n", entry.key, entry.value);
  }
  return text;
}

std::vector<Entry> entries(const Campaign& c) {
  std::vector<Entry> found = model_entries(c.model);
  found.insert(found.begin(), {"", "seed", fmt::to_string(c.seed)});
  found.insert(found.end(),
               {{"ladder", "m", toml_list(c.ladder.m)},
                {"ladder", "replicas", fmt::to_string(c.ladder.replicas)},
                {"ladder", "beta_swaps", c.ladder.beta_swaps ? "true" : "false"},
                {"run", "rounds", fmt::to_string(c.run.rounds)},
                {"run", "warmup_rounds", fmt::to_string(c.run.warmup_rounds)},
                {"run", "attempts_per_round", fmt::to_string(c.run.attempts_per_round)},
                {"run", "moves", toml_word(kMoveSetNames[static_cast<int>(c.run.moves)])},
                {"store", "blocks", fmt::to_string(c.store.blocks)},
                {"store", "snapshots_per_block", fmt::to_string(c.store.snapshots_per_block)},
                {"store", "knots_every", fmt::to_string(c.store.knots_every)},
                {"store", "rings", fmt::to_string(c.store.rings)}});
  return found;
}

std::string change(const std::string& key, const auto& there, const auto& here) {
  return fmt::format("{} is {} there and {} here", key, there, here);
}

/// A long ladder is told by its ends and its length, as the user most likely wrote it.
void add_ladder_changes(const std::vector<int>& there, const std::vector<int>& here,
                        std::vector<std::string>& found) {
  const std::size_t before = found.size();
  const auto compare = [&found](const char* key, auto a, auto b) {
    if (a != b) found.push_back(change(key, a, b));
  };
  compare("ladder.m_min", there.front(), here.front());
  compare("ladder.m_max", there.back(), here.back());
  compare("ladder.chains", there.size(), here.size());
  if (found.size() > before) return;
  const auto [a, b] = std::ranges::mismatch(there, here);
  found.push_back(change(fmt::format("value {} of ladder.m", a - there.begin() + 1), *a, *b));
}

std::string describe_start(const Model& model) {
  return fmt::format("{} with {} steps", model.knot, model.start.size());
}

}  // namespace

Settings read_settings(const std::filesystem::path& path,
                       const std::vector<std::string>& overrides) {
  Settings settings(read_text(path, kLargestCampaign), path.string());
  for (const std::string& assignment : overrides) settings.override_with(assignment);
  return settings;
}

std::string campaign_to_text(const Campaign& campaign) { return to_toml(entries(campaign)); }

std::string model_to_text(Model model, double beta) {
  model.betas = {beta};
  std::vector<Entry> found = model_entries(model);
  found.front().value = fmt::to_string(beta);
  if (model.topology == Topology::any) found.pop_back();
  return to_toml(found).substr(1);
}

Campaign campaign_from_text(std::string_view text) {
  const Settings settings(text, "the stored campaign");
  // A result must mean the same wherever and whenever it is read.
  if (settings.has("model.start")) {
    settings.reject("model.start", "a result holds its start as model.start_steps");
  }
  for (const char* key : {"seed", "ladder.m", "run.warmup_rounds", "run.attempts_per_round"}) {
    if (!settings.has(key)) refuse("the stored campaign has no {}", key);
  }
  return resolve(settings);
}

std::vector<std::string> changes(const Campaign& stored, const Campaign& wanted) {
  const std::vector<Entry> there = entries(stored);
  const std::vector<Entry> here = entries(wanted);
  std::vector<std::string> found;
  for (std::size_t i = 0; i < there.size(); ++i) {
    const auto& [table, key, value] = there[i];
    if (value == here[i].value || key == "rounds" || table == "store") continue;
    if (key == "start_steps") {
      found.push_back(change("model.start", describe_start(stored.model),
                             "another ring, " + describe_start(wanted.model) + ","));
      continue;
    }
    if (key == "m") add_ladder_changes(stored.ladder.m, wanted.ladder.m, found);
    if (key == "m" && std::max(stored.ladder.m.size(), wanted.ladder.m.size()) > 8) continue;
    found.push_back(
        change(table.empty() ? key : fmt::format("{}.{}", table, key), value, here[i].value));
  }
  return found;
}

}  // namespace ielp
