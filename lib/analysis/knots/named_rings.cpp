#include "lib/analysis/knots/named_rings.hpp"

#include <algorithm>
#include <map>
#include <string_view>

#include "lib/analysis/runs/block_series.hpp"

namespace ielp {
namespace {

std::string_view commonest_knot(const MergedLadder& ladder, int m) {
  std::map<std::string_view, std::uint64_t> counts = {{"", 0}};
  for (const LadderRun& run : ladder.runs) {
    const ChainRecord* chain = run.find(m);
    if (chain == nullptr) continue;
    for (const Block& block : chain->blocks) {
      for (const KnotCount& seen : block.knots) counts[seen.knot] += seen.count;
    }
  }
  return std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; })
      ->first;
}

/// The share of the commonest knot shows best how quickly a sampler changes the topology.
Grading knot_grading(const MergedLadder& ladder, int m) {
  return sample_grading(ladder, m, [knot = commonest_knot(ladder, m)](const Block& block) {
    BlockMean share;
    for (const KnotCount& seen : block.knots) {
      share.weight += static_cast<double>(seen.count);
      if (seen.knot == knot) share.mean += static_cast<double>(seen.count);
    }
    share.mean /= std::max(share.weight, 1.0);
    return share;
  });
}

}  // namespace

NamedRings::NamedRings(const MergedLadder& ladder, int m)
    : ladder_(&ladder), m_(m), grading_(knot_grading(ladder, m)) {}

}  // namespace ielp
