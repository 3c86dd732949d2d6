#include "lib/analysis/runs/health.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

namespace ielp {
namespace {

/// Below this M the only ring is the unit square.
constexpr int kSmallestVaryingM = 6;
constexpr double kLowestVectorAcceptance = 0.99;

struct Trouble {
  Flag flag;
  const char* symptom;
  const char* remedy;
};

constexpr std::array<Trouble, 4> kTroubles{{
    {Flag::stuck, "stuck at one value",
     "Errors are widened or withheld. Run longer, or change M, beta or K so that the ring can "
     "move."},
    {Flag::drifting, "still drifting",
     "Errors are widened or withheld. Drop the start with --discard 25%, or run longer."},
    {Flag::disagreeing, "disagreeing between replicas",
     "Errors are widened or withheld. Some replicas are not in equilibrium: run longer, then drop "
     "the start with --discard."},
    {Flag::too_short, "too short for the autocorrelation time",
     "Errors are widened or withheld. Raise run.rounds several times and run again to extend."},
}};

/// Names the observables that raised `flag` in any of the rows.
std::string flagged_observables(std::span<const ChainRow> rows, Flag flag) {
  std::string names;
  for (std::size_t i = 0; i < kObservables.size(); ++i) {
    const auto raised = [&](const ChainRow& row) { return row.own_flags[i] == flag; };
    if (std::ranges::none_of(rows, raised)) continue;
    names += (names.empty() ? "" : ", ") + std::string(kObservables[i].name);
  }
  return names;
}

template <class Predicate>
std::vector<int> m_where(std::span<const ChainRow> rows, Predicate&& holds) {
  std::vector<int> m;
  for (const ChainRow& row : rows) {
    if (holds(row)) m.push_back(row.m);
  }
  return m;
}

void check_ladder(std::span<const ChainRow> ladder, std::vector<std::string>& warnings) {
  const auto report = [&](const std::vector<int>& m, std::string_view what, const char* remedy) {
    if (m.empty()) return;
    warnings.push_back(
        fmt::format("beta = {}, {}: {}. {}", ladder.front().beta, describe_m(m), what, remedy));
  };
  report(m_where(ladder, [](const ChainRow& row) { return row.rounds == 0; }),
         "nothing is measured yet", "Let the run get past its warm-up.");

  std::vector<ChainRow> rows;
  std::ranges::copy_if(ladder, std::back_inserter(rows), [](const ChainRow& row) {
    return row.rounds > 0 && row.m >= kSmallestVaryingM;
  });
  report(m_where(ladder, [](const ChainRow& row) { return row.m < kSmallestVaryingM; }),
         "stuck, as only the unit square fits",
         "The values are exact; they get no error, and fits leave them out.");
  report(m_where(rows, [](const ChainRow& row) { return row.is_full; }),
         "the ring fills the cavity",
         "N and rho are sound, but its shape may change only by swaps with smaller M.");
  report(m_where(rows, [](const ChainRow& row) { return row.is_frozen; }),
         "frozen into a crystal, whose means belong to one fold",
         "Run 4 replicas, which must agree. To let rings melt, set ladder.beta_swaps with smaller "
         "beta, or begin the ladder at a small M.");
  for (const Trouble& trouble : kTroubles) {
    const auto suffers = [&](const ChainRow& row) {
      return std::ranges::count(row.own_flags, trouble.flag) > 0;
    };
    report(m_where(rows, suffers),
           fmt::format("{} ({})", trouble.symptom, flagged_observables(rows, trouble.flag)),
           trouble.remedy);
  }
  const auto sits_out = [](const ChainRow& row) {
    return row.acceptance(kVector) < kLowestVectorAcceptance;
  };
  report(m_where(rows, sits_out),
         "over a fifth of the ring often lay outside the window of the vector moves",
         "It is no compact drop, and moves slowly. Lengthen the warm-up, or set run.moves = "
         "\"scalar\".");
}

}  // namespace

std::string describe_m(std::span<const int> m) {
  if (m.size() > 4)
    return fmt::format("{} chains from M = {} to {}", m.size(), m.front(), m.back());
  std::string list;
  for (const int value : m) list += fmt::format("{}{}", list.empty() ? "M = " : ", ", value);
  return list;
}

std::vector<std::string> health_warnings(std::span<const ChainRow> rows) {
  std::vector<std::string> warnings;
  while (!rows.empty()) {
    const auto next = std::ranges::upper_bound(rows, rows.front().beta, {}, &ChainRow::beta);
    check_ladder({rows.begin(), next}, warnings);
    rows = {next, rows.end()};
  }
  return warnings;
}

}  // namespace ielp
