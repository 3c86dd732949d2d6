#include "lib/analysis/runs/chain_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "lib/analysis/runs/block_series.hpp"
#include "lib/analysis/runs/crystal.hpp"
#include "lib/record/campaign/phase.hpp"

namespace ielp {
namespace {

constexpr double kWidening = 2;

/// A mean that is closer to its limit has left it only in rare moments.
constexpr double kAtTheLimit = 0.1;

bool is_quiet(const SeriesSummary& summary) {
  return summary.flag == Flag::too_short || summary.flag == Flag::stuck;
}

/// Too few such moments give no error, but all of them together bound it. `unseen` is what one more
/// would add. Returns whether the mean is at the limit.
bool hold_at(double limit, double unseen, SeriesSummary& summary) {
  const double shortfall = std::abs(limit - summary.value);
  if (!(shortfall < kAtTheLimit)) return false;
  if (!is_quiet(summary)) return true;
  if (summary.flag != Flag::stuck && shortfall == 0) return false;  // too brief to tell
  if (std::isnan(summary.error)) summary.error = shortfall + unseen;
  summary.flag = Flag::ok;
  return true;
}

void allow_for_walls(const Ensemble& ensemble, ChainRow& row) {
  for (int axis = 0; axis < ensemble.dimension; ++axis) {
    const int planes = ensemble.box.planes[axis];
    if (planes > 0) hold_at(planes, 0, row.summaries[observable_named("span_x") + axis]);
  }
  const double longest = 2 * std::floor(volume_of(ensemble) / 2);
  row.is_full = row.m >= kShortestRing + 2 &&
                hold_at(longest, 2 / static_cast<double>(row.rounds), row.summaries[kLength]);
}

/// Few contacts seldom change, and do not hold the ring back. Nor does what a wall holds constant.
bool is_sign_of_freezing(const ChainRow& row, Observable observable) {
  const SeriesSummary& summary = row[observable];
  const Flags flags = kObservables[observable].flags;
  if (flags == Flags::none) return false;
  const bool is_rare =
      flags == Flags::trends || row.is_full || (observable == kContacts && summary.value < 1);
  return !std::isnan(summary.value) && !(is_rare && is_quiet(summary));
}

/// A ring that keeps its shape still fluctuates in length, about a mean that belongs to that shape.
/// So the slowest observable speaks for all.
void share_flags(ChainRow& row) {
  Flag worst = row.is_frozen ? Flag::stuck : Flag::ok;
  for (std::size_t i = 0; i < kObservables.size(); ++i) {
    const bool counts = is_sign_of_freezing(row, i);
    const bool is_told = counts || (kObservables[i].flags == Flags::all && !row.is_full);
    if (is_told) row.own_flags[i] = row[i].flag;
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
ChainRow summarize_each(const Grading& grading, RunsOf runs_of, std::optional<Observable> only) {
  ChainRow row;
  for (Observable each = 0; each < kObservables.size(); ++each) {
    if (only.value_or(each) != each && kObservables[each].flags == Flags::none) continue;
    const auto runs = runs_of(each);
    row.summaries[each] =
        summarize(weighted(runs, each == kLength ? grading : regrade(runs, grading)));
  }
  return row;
}

ChainRow row_at(const MergedLadder& ladder, int m, std::optional<Observable> only = {}) {
  ChainRow row = summarize_each(
      length_grading(ladder, m), [&](Observable moments) { return series_at(ladder, m, moments); },
      only);
  row.beta = ladder.beta;
  row.m = m;
  for (const LadderRun& run : ladder.runs) {
    const ChainRecord* chain = run.find(m);
    if (chain == nullptr || chain->blocks.empty()) continue;
    ++row.runs;
    for (const Block& block : run.chains.front().blocks) row.round_trips += block.round_trips;
    for (const Block& block : chain->blocks) {
      row.rounds += block.rounds;
      for (std::size_t move = 0; move < row.moves.size(); ++move) {
        row.moves[move] += block.moves[move];
      }
    }
  }
  allow_for_walls(ladder.ensemble, row);
  row.is_frozen = is_frozen_crystal(ladder, m);
  share_flags(row);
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
  return row_at(ladder, m, observable)[observable];
}

SeriesSummary summarize_chain(const std::vector<Block>& blocks, Observable observable) {
  const auto run_of = [&](Observable moments) { return std::array{series_of(blocks, moments, 1)}; };
  ChainRow row = summarize_each(grade(run_of(kLength), std::array{0}), run_of, observable);
  share_flags(row);
  return row[observable];
}

}  // namespace ielp
