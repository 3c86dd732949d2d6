#include "lib/analysis/scaling/scaling.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "lib/base/error.hpp"

namespace ielp {
namespace {

struct TimedRun {
  const Campaign* campaign = nullptr;
  ScalingRow row;
};

/// `segments` all have the same ranks and nodes.
ScalingRow row_of(const Result& result, const std::vector<const Segment*>& segments) {
  ScalingRow row;
  row.file = result.name;
  row.ranks = static_cast<int>(segments.front()->ranks.size());
  row.nodes = static_cast<int>(segments.front()->nodes);
  row.chains = result.info.campaign.chain_count();
  row.attempts_per_chain = static_cast<double>(result.info.campaign.run.attempts_per_round);
  row.checkpoint_seconds = segments.back()->checkpoint_seconds;
  for (const Segment* segment : segments) row.rounds += segment->rounds;

  const auto rounds = static_cast<double>(row.rounds);
  std::vector<double> messages(row.ranks);
  for (const Segment* segment : segments) {
    row.seconds += segment->seconds / rounds;
    for (int rank = 0; rank < row.ranks; ++rank) {
      const RankTiming& t = segment->ranks[rank];
      const Activities spent = {t.moves, t.measuring, t.exchange, t.waiting, t.output};
      for (std::size_t i = 0; i < spent.size(); ++i) row.spent[i] += spent[i] / rounds / row.ranks;
      row.messages += static_cast<double>(t.messages_sent) / rounds / row.ranks;
      row.bytes += static_cast<double>(t.bytes_sent) / rounds / row.ranks;
      messages[rank] += static_cast<double>(t.messages_sent) / rounds;
    }
  }
  row.most_messages = std::ranges::max(messages);
  return row;
}

ScalingSeries series_of(const TimedRun& run, const TimedRun& baseline) {
  const Campaign& ours = *run.campaign;
  const Campaign& theirs = *baseline.campaign;
  if (ours.model != theirs.model || ours.run.moves != theirs.run.moves ||
      ours.run.attempts_per_round != theirs.run.attempts_per_round) {
    return ScalingSeries::other;
  }
  if (ours.ladder == theirs.ladder) return ScalingSeries::strong;
  const bool same_load = run.row.chains * baseline.row.ranks == baseline.row.chains * run.row.ranks;
  return same_load && run.row.ranks > baseline.row.ranks ? ScalingSeries::weak
                                                         : ScalingSeries::other;
}

}  // namespace

void ScalingRow::compare_with(const ScalingRow& baseline) {
  speedup = attempts_per_second() / baseline.attempts_per_second();
  efficiency = speedup * baseline.ranks / ranks;
}

std::vector<ScalingRow> measure_scaling(std::span<const Result> results) {
  std::multimap<std::pair<int, int>, TimedRun> runs;
  for (const Result& result : results) {
    std::map<std::pair<int, int>, std::vector<const Segment*>> by_size;
    for (const Segment& segment : result.info.segments) {
      if (segment.rounds == 0 || segment.seconds <= 0 || segment.ranks.empty()) continue;
      by_size[{segment.ranks.size(), segment.nodes}].push_back(&segment);
    }
    if (by_size.empty()) refuse("{} has no timed round yet. Let it run for longer.", result.name);
    for (const auto& [size, segments] : by_size) {
      runs.emplace(size, TimedRun{&result.info.campaign, row_of(result, segments)});
    }
  }

  std::vector<ScalingRow> rows;
  for (auto& [size, run] : runs) {
    const TimedRun& baseline = runs.begin()->second;
    run.row.series = rows.empty() ? ScalingSeries::baseline : series_of(run, baseline);
    run.row.compare_with(baseline.row);
    rows.push_back(run.row);
  }
  return rows;
}

}  // namespace ielp
