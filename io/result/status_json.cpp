#include <nlohmann/json.hpp>

#include "io/result/status_text.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

using Json = nlohmann::ordered_json;

Json link_json(const std::optional<WeakestLink>& link) {
  if (!link) return nullptr;
  return {{"beta", Json::array({link->beta, link->other_beta})},
          {"M", Json::array({link->m, link->other_m})},
          {"acceptance", link->acceptance}};
}

template <class T>
Json or_null(const std::optional<T>& value) {
  return value ? Json(*value) : Json();
}

Json target_json(const TargetForecast& forecast) {
  const std::optional<double>& seconds = forecast.core_seconds_left;
  return {{"quantity", forecast.target.quantity},
          {"target", forecast.target.error},
          {"error", forecast.now.error},
          {"flag", flag_name(forecast.now.flag)},
          {"reached", forecast.reached},
          {"rounds_needed", or_null(forecast.rounds)},
          {"core_hours_left", seconds ? Json(*seconds / 3600) : Json()}};
}

Json status_document(const RunStatus& status, std::span<const TargetForecast> targets,
                     const std::optional<std::string>& writer) {
  const RunInfo& info = status.info;
  Json ladders = Json::array();
  for (const LadderStatus& ladder : status.ladders) {
    ladders.push_back({{"beta", ladder.beta},
                       {"weakest_link", link_json(ladder.along_m)},
                       {"weakest_beta_link", link_json(ladder.along_beta)},
                       {"round_trips", ladder.round_trips},
                       {"drifting", ladder.drifting}});
  }
  Json forecasts = Json::array();
  for (const TargetForecast& target : targets) forecasts.push_back(target_json(target));
  return {{"finished", info.finished()},
          {"running", writer.has_value()},
          {"rounds_done", info.progress.rounds},
          {"rounds_total", info.campaign.total_rounds()},
          {"warmup_rounds", info.campaign.run.warmup_rounds},
          {"seconds_left", or_null(status.seconds_left)},
          {"core_seconds", info.core_seconds},
          {"written_at", info.written_at},
          {"chains", info.campaign.chain_count()},
          {"seed", info.given_seed()},
          {"version", info.version},
          {"commit", info.commit},
          {"ladders", ladders},
          {"warnings", status.warnings},
          {"from", info.origin ? Json(info.origin->file) : Json()},
          {"targets", forecasts}};
}

std::string printed(const Json& value) {
  return value.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace

std::string status_json(const RunStatus& status, std::span<const TargetForecast> targets,
                        const std::optional<std::string>& writer) {
  return printed(status_document(status, targets, writer));
}

std::string status_field(const RunStatus& status, std::span<const TargetForecast> targets,
                         const std::optional<std::string>& writer, const std::string& key) {
  const Json document = status_document(status, targets, writer);
  std::string keys;
  for (const auto& [known, value] : document.items()) {
    if (known == key) return value.is_string() ? value.get<std::string>() + "\n" : printed(value);
    keys += (keys.empty() ? "" : ", ") + known;
  }
  refuse("--field: the status has no '{}'. It has {}.", key, keys);
}

}  // namespace ielp
