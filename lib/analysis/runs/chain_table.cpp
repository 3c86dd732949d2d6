#include "lib/analysis/runs/chain_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lib/analysis/runs/block_series.hpp"

namespace ielp {
namespace {

constexpr double kWidening = 2;

/// Few contacts seldom change, and do not hold the ring back. Nor does what a wall holds constant.
bool is_sign_of_freezing(const ChainRow& row, Observable observable) {
  const SeriesSummary& summary = row[observable];
  const Flags flags = kObservables[observable].flags;
  if (flags == Flags::none) return false;
  const bool is_rare = flags == Flags::trends || (observable == kContacts && summary.value < 1);
  const bool is_quiet = summary.flag == Flag::too_short || summary.flag == Flag::stuck;
  return !std::isnan(summary.value) && !(is_rare && is_quiet);
}

/// A ring that keeps its shape still fluctuates in length, about a mean that belongs to that shape.
/// So the slowest observable speaks for all.
void share_flags(ChainRow& row) {
  Flag worst = Flag::ok;
  for (std::size_t i = 0; i < kObservables.size(); ++i) {
    const bool counts = is_sign_of_freezing(row, i);
    if (counts || kObservables[i].flags == Flags::all) row.own_flags[i] = row[i].flag;
    if (counts) worst = std::max(worst, row[i].flag);
  }
  for (SeriesSummary& summary : row.summaries) {
    if (summary.flag == Flag::ok && worst != Flag::ok) summary.error *= kWidening;
    summary.flag = std::max(summary.flag, worst);
  }
}

/// `runs_of` gives the series of one observable, and `grading` is that of the length. Where `only`
/// one is wanted, those that cannot flag it are left out.
template <class RunsOf>
ChainRow summarize_all(const Grading& grading, RunsOf runs_of, std::optional<Observable> only) {
  ChainRow row;
  for (Observable each = 0; each < kObservables.size(); ++each) {
    if (only.value_or(each) != each && kObservables[each].flags == Flags::none) continue;
    const auto runs = runs_of(each);
    row.summaries[each] =
        summarize(weighted(runs, each == kLength ? grading : regrade(runs, grading)));
  }
  share_flags(row);
  return row;
}

ChainRow summarize_all(const MergedLadder& ladder, int m, std::optional<Observable> only = {}) {
  return summarize_all(
      length_grading(ladder, m), [&](Observable moments) { return series_at(ladder, m, moments); },
      only);
}

std::uint64_t round_trips_of(const LadderRun& run) {
  std::uint64_t trips = 0;
  for (const Block& block : run.chains.front().blocks) trips += block.round_trips;
  return trips;
}

ChainRow row_at(const MergedLadder& ladder, int m) {
  ChainRow row = summarize_all(ladder, m);
  row.beta = ladder.beta;
  row.m = m;
  for (const LadderRun& run : ladder.runs) {
    const ChainRecord* chain = run.find(m);
    if (chain == nullptr || chain->blocks.empty()) continue;
    ++row.runs;
    row.round_trips += round_trips_of(run);
    for (const Block& block : chain->blocks) {
      row.rounds += block.rounds;
      for (std::size_t move = 0; move < row.moves.size(); ++move) {
        row.moves[move] += block.moves[move];
      }
    }
  }
  return row;
}

}  // namespace

double ChainRow::acceptance(Move move) const {
  if (moves[move].attempted == 0) return kUnknown;
  return static_cast<double>(moves[move].accepted) / static_cast<double>(moves[move].attempted);
}

std::vector<ChainRow> chain_table(const MergedLadder& ladder) {
  std::vector<ChainRow> rows;
  rows.reserve(ladder.m.size());
  for (const int m : ladder.m) rows.push_back(row_at(ladder, m));
  return rows;
}

std::vector<ChainRow> chain_table(const Dataset& dataset) {
  std::vector<ChainRow> rows;
  for (const MergedLadder& ladder : dataset.ladders) {
    for (const int m : ladder.m) rows.push_back(row_at(ladder, m));
  }
  return rows;
}

SeriesSummary summarize_chain(const MergedLadder& ladder, int m, Observable observable) {
  return summarize_all(ladder, m, observable)[observable];
}

SeriesSummary summarize_chain(const std::vector<Block>& blocks, Observable observable) {
  const auto run_of = [&](Observable moments) { return std::array{series_of(blocks, moments, 1)}; };
  return summarize_all(grade(run_of(kLength), std::array{0}), run_of, observable)[observable];
}

}  // namespace ielp
