#include "io/rings/knot_csv.hpp"

#include <algorithm>

#include "io/text/csv.hpp"
#include "lib/analysis/knots/decay.hpp"
#include "lib/analysis/knots/probabilities.hpp"
#include "lib/analysis/runs/knot_names.hpp"
#include "lib/base/error.hpp"
#include "lib/base/stats/row_flag.hpp"
#include "lib/geometry/knot/alexander_names.hpp"

namespace ielp {
namespace {

[[noreturn]] void refuse_without_knots(const Dataset& dataset) {
  if (dataset.ensemble.dimension != 3) {
    refuse("rings have knots only in 3 dimensions, and these results are in {}",
           dataset.ensemble.dimension);
  }
  const bool were_asked_for = std::ranges::any_of(dataset.sources, [](const Source& source) {
    return source.info.campaign.store.knots_every > 0;
  });
  if (were_asked_for) refuse("no ring has been named yet: that begins after the warm-up");
  refuse("these results hold no knot types: run with store.knots_every set, for example to 10");
}

}  // namespace

void write_knot_csv(std::ostream& out, const Dataset& dataset) {
  std::vector<std::vector<CsvField>> rows;
  for (const MergedLadder& ladder : dataset.ladders) {
    const Estimate decay = unknot_decay(ladder).value_or(UnknotDecay{}).length;
    const bool is_old = has_alexander_names(ladder);
    for (const ChainKnots& chain : knot_probabilities(ladder)) {
      for (const KnotShare& share : chain.knots) {
        const Flag flag = row_flag(share.probability, {share.length, share.contacts});
        rows.push_back({ladder.beta, chain.m, chain.length, share.knot, share.probability.value,
                        share.probability.error, share.count, chain.samples, share.length.value,
                        share.length.error, share.contacts.value, share.contacts.error, decay.value,
                        decay.error, flag_name(flag), share.certain,
                        is_old ? meaning_of_alexander_name(share.knot) : share.knot,
                        is_old ? "alexander" : "homfly"});
      }
    }
  }
  if (rows.empty()) refuse_without_knots(dataset);
  write_csv_row(
      out, {"beta", "M", "length", "knot", "probability", "probability_err", "count", "samples",
            "knot_length", "knot_length_err", "knot_contacts", "knot_contacts_err", "decay_length",
            "decay_length_err", "flag", "certain_count", "stands_for", "polynomial"});
  for (const std::vector<CsvField>& row : rows) write_csv_row(out, row);
}

}  // namespace ielp
