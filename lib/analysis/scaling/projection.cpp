#include "lib/analysis/scaling/projection.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ielp {
namespace {

double neighbours_per_rank(int ranks) { return 2.0 * (ranks - 1) / ranks; }

double total(const Activities& spent) { return std::accumulate(spent.begin(), spent.end(), 0.0); }

}  // namespace

const ScalingRow* projection_source(std::span<const ScalingRow> measured) {
  const auto order = [](const ScalingRow& row) {
    return std::pair(row.chains / row.ranks, -row.nodes);
  };
  const ScalingRow* best = nullptr;
  for (const ScalingRow& row : measured) {
    if (row.messages == 0 || row.series == ScalingSeries::other) continue;
    if (best == nullptr || order(row) < order(*best)) best = &row;
  }
  return best;
}

ScalingRow project(std::span<const ScalingRow> measured, const ScalingRow& source, int ranks) {
  ScalingRow row = source;
  row.series = ScalingSeries::projection;
  row.ranks = ranks;
  row.nodes = 0;
  row.rounds = 0;
  row.chains = source.chains / source.ranks * ranks;

  const double links = neighbours_per_rank(ranks) / neighbours_per_rank(source.ranks);
  row.spent[kExchanging] *= links;
  row.spent[kWaiting] *= links;
  row.messages *= links;
  row.bytes *= links;
  row.most_messages = std::max(source.most_messages, row.messages);

  const ScalingRow& largest = *std::ranges::max_element(
      measured, {}, [](const ScalingRow& run) { return std::pair(run.chains, run.ranks); });
  row.checkpoint_seconds = largest.checkpoint_seconds / largest.chains * row.chains;

  const double unaccounted = std::max(0.0, source.seconds - total(source.spent));
  row.spent[kWriting] = 0;
  const double sampling = total(row.spent) + unaccounted;
  row.spent[kWriting] = sampling * row.checkpoint_seconds / kProjectedCheckpointInterval;
  row.seconds = sampling + row.spent[kWriting];
  row.compare_with(measured.front());
  return row;
}

}  // namespace ielp
