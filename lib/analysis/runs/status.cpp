#include "lib/analysis/runs/status.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lib/analysis/runs/health.hpp"

namespace ielp {
namespace {

void keep_weaker(std::optional<WeakestLink>& weakest, const WeakestLink& link) {
  if (std::isnan(link.acceptance)) return;
  if (!weakest || link.acceptance < weakest->acceptance) weakest = link;
}

LadderStatus ladder_status(const std::vector<ChainRow>& rows, std::optional<double> next_beta) {
  LadderStatus status;
  status.beta = rows.front().beta;
  status.round_trips = rows.front().round_trips;
  for (std::size_t rung = 0; rung < rows.size(); ++rung) {
    const ChainRow& row = rows[rung];
    if (rung + 1 < rows.size()) {
      keep_weaker(status.along_m,
                  {row.beta, row.m, row.beta, rows[rung + 1].m, row.acceptance(kSwap)});
    }
    if (next_beta) {
      keep_weaker(status.along_beta,
                  {row.beta, row.m, *next_beta, row.m, row.acceptance(kBetaSwap)});
    }
    if (row[kLength].flag == Flag::drifting) status.drifting.push_back(row.m);
  }
  return status;
}

}  // namespace

RunStatus run_status(Result result) {
  RunStatus status;
  status.info = result.info;
  const RunInfo& info = status.info;
  for (const Segment& segment : info.segments) {
    if (segment.rounds == 0) continue;
    const auto left = static_cast<double>(info.campaign.total_rounds() - info.progress.rounds);
    status.seconds_left = left * segment.seconds / static_cast<double>(segment.rounds);
    status.ranks = segment.ranks.size();
  }
  if (info.progress.rounds <= info.campaign.run.warmup_rounds) return status;

  std::vector<Result> results;
  results.push_back(std::move(result));
  const std::vector<MergedLadder> ladders = merge_results(std::move(results)).ladders;
  for (std::size_t i = 0; i < ladders.size(); ++i) {
    const std::vector<ChainRow> rows = chain_table(ladders[i]);
    status.ladders.push_back(ladder_status(
        rows, i + 1 < ladders.size() ? std::optional(ladders[i + 1].beta) : std::nullopt));
    for (std::string& warning : health_warnings(rows))
      status.warnings.push_back(std::move(warning));
  }
  return status;
}

}  // namespace ielp
