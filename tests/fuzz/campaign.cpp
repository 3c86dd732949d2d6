#include <algorithm>
#include <cmath>
#include <filesystem>
#include <functional>

#include "io/campaign/campaign_text.hpp"
#include "io/campaign/resolve.hpp"
#include "io/text/take_until.hpp"
#include "io/text/text_file.hpp"
#include "lib/geometry/ring/polygon.hpp"
#include "lib/record/campaign/limits.hpp"
#include "tests/fuzz/invariant.hpp"
#include "tests/fuzz/targets.hpp"

namespace ielp::fuzz {
namespace {

Settings settings_of(std::string_view input) {
  constexpr std::string_view kSet = "--set ";
  std::string file;
  std::vector<std::string_view> overrides;
  while (!input.empty()) {
    const std::string_view line = take_until(input, '\n');
    if (line.starts_with(kSet)) {
      overrides.push_back(line.substr(kSet.size()));
    } else {
      file.append(line) += '\n';
    }
  }
  Settings settings(decode_text(file, "campaign.toml"), "campaign.toml");
  if (!settings.has("seed")) settings.override_with("seed=1");  // so that a finding repeats
  for (const std::string_view assignment : overrides) settings.override_with(assignment);
  return settings;
}

/// Made-up names must not lead to the files of the machine.
bool may_open_a_file(const Settings& settings) {
  const std::string start = settings.text("model.start").value_or("");
  std::error_code ignored;
  return start.find('/') != std::string::npos || std::filesystem::exists(start, ignored);
}

bool rises_within(const auto& values, double low, double high) {
  return !values.empty() && values.front() >= low && values.back() <= high &&
         std::ranges::adjacent_find(values, std::greater_equal()) == values.end();
}

void check_limits(const Campaign& campaign) {
  const Model& model = campaign.model;
  require(rises_within(model.betas, -kMaxBeta, kMaxBeta), "beta rises within its limits");
  require(rises_within(campaign.ladder.m, model.start.size(), kMaxM), "M rises from the start");
  require(model.fugacity >= 1e-30 && model.fugacity <= 1e30, "K is in range");
  require(is_polygon(model.start, model.dimension), "the start is a ring");
  require(campaign.chain_count() >= 1 && campaign.chain_count() <= kMaxChains, "few enough chains");
  require(campaign.run.rounds >= 1 &&
              campaign.total_rounds() <= kMaxAttempts / campaign.run.attempts_per_round,
          "the attempts can be counted");
}

}  // namespace

bool check_campaign(std::string_view input) {
  const std::optional<Settings> settings = unless_refused([input] { return settings_of(input); });
  if (!settings || unless_refused([&] { return may_open_a_file(*settings); }).value_or(true)) {
    return false;
  }
  const std::optional<Campaign> campaign = unless_refused([&] { return resolve(*settings); });
  if (!campaign) return false;
  check_limits(*campaign);
  const Campaign stored = campaign_from_text(campaign_to_text(*campaign));
  require(stored == *campaign, "a stored campaign reads back exactly");
  require(changes(stored, resolve(*settings, &stored)).empty(), "the same settings resume a run");
  return true;
}

}  // namespace ielp::fuzz
