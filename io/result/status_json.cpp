#include <nlohmann/json.hpp>

#include "io/result/status_text.hpp"

namespace ielp {
namespace {

using Json = nlohmann::ordered_json;

Json link_json(const std::optional<WeakestLink>& link) {
  if (!link) return nullptr;
  return {{"beta", Json::array({link->beta, link->other_beta})},
          {"M", Json::array({link->m, link->other_m})},
          {"acceptance", link->acceptance}};
}

}  // namespace

std::string status_json(const RunStatus& status, const std::optional<std::string>& writer) {
  const RunInfo& info = status.info;
  Json ladders = Json::array();
  for (const LadderStatus& ladder : status.ladders) {
    ladders.push_back({{"beta", ladder.beta},
                       {"weakest_link", link_json(ladder.along_m)},
                       {"weakest_beta_link", link_json(ladder.along_beta)},
                       {"round_trips", ladder.round_trips},
                       {"drifting", ladder.drifting}});
  }
  const Json document = {
      {"finished", info.finished()},
      {"running", writer.has_value()},
      {"rounds_done", info.progress.rounds},
      {"rounds_total", info.campaign.total_rounds()},
      {"warmup_rounds", info.campaign.run.warmup_rounds},
      {"seconds_left", status.seconds_left ? Json(*status.seconds_left) : Json()},
      {"core_seconds", info.core_seconds},
      {"written_at", info.written_at},
      {"chains", info.campaign.chain_count()},
      {"seed", info.campaign.seed},
      {"version", info.version},
      {"commit", info.commit},
      {"ladders", ladders},
      {"warnings", status.warnings}};
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace ielp
