#include "lib/analysis/runs/chain_table.hpp"

#include <array>

#include "lib/analysis/runs/block_series.hpp"

namespace ielp {
namespace {

std::uint64_t round_trips_of(const LadderRun& run) {
  std::uint64_t trips = 0;
  for (const Block& block : run.chains.front().blocks) trips += block.round_trips;
  return trips;
}

ChainRow row_at(const MergedLadder& ladder, int m) {
  ChainRow row;
  row.beta = ladder.beta;
  row.m = m;
  row.length = summarize_chain(ladder, m, &Block::length);
  row.contacts = summarize_chain(ladder, m, &Block::contacts);
  row.rg2 = summarize_chain(ladder, m, &Block::rg2);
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

SeriesSummary summarize_chain(const MergedLadder& ladder, int m, Moments Block::*observable) {
  const std::vector<Series> runs = series_at(ladder, m, observable);
  const Grading grading = length_grading(ladder, m);
  return summarize(weighted(runs, observable == &Block::length ? grading : regrade(runs, grading)));
}

SeriesSummary summarize_chain(const std::vector<Block>& blocks, Moments Block::*observable) {
  const std::array run = {series_of(blocks, observable, 1)};
  const Grading grading = grade(std::array{series_of(blocks, &Block::length, 1)}, std::array{0});
  return summarize(weighted(run, observable == &Block::length ? grading : regrade(run, grading)));
}

}  // namespace ielp
