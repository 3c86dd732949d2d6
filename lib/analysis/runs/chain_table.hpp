#pragma once

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lib/analysis/runs/dataset.hpp"
#include "lib/base/stats/series.hpp"
#include "lib/record/tally.hpp"

namespace ielp {

/// The estimates at one (beta, M), over all runs. Tau is in rounds.
/// All observables carry the worst flag that any of them has raised.
struct ChainRow {
  double beta = 0;
  int m = 0;
  PerObservable<SeriesSummary> summaries{};
  int runs = 0;
  std::uint64_t rounds = 0;  ///< summed over the runs
  MoveTallies moves{};
  std::uint64_t round_trips = 0;    ///< through the ladders that this chain is part of
  PerObservable<Flag> own_flags{};  ///< what each raised by itself
  bool is_full = false;             ///< of a cavity, so that N hardly varies
  bool is_frozen = false;           ///< into a crystal, which makes it `stuck`

  const SeriesSummary& operator[](Observable observable) const { return summaries[observable]; }
  Estimate rho() const {
    const SeriesSummary& length = summaries[kLength];
    return {(m - length.value) / m, length.error / m, length.flag};
  }
  /// NaN for a move that was never attempted.
  double acceptance(Move move) const;
};

/// One row for each M of the ladder.
std::vector<ChainRow> chain_table(const MergedLadder& ladder);

/// The rows of every ladder, by beta, then M.
std::vector<ChainRow> chain_table(const Dataset& dataset);

/// One observable at one M, over all the runs, as in its `ChainRow`.
SeriesSummary summarize_chain(const MergedLadder& ladder, int m, Observable observable);

/// One observable of one chain, such as `summarize_chain(chain.blocks, kRg2).drift`.
SeriesSummary summarize_chain(const std::vector<Block>& blocks, Observable observable);

}  // namespace ielp
