#pragma once

#include "lib/record/result.hpp"

// Whether what was read could have come from a run. Each check throws hdf5::Invalid, which names
// the path in the file.
namespace ielp {

/// What all chains of a run have in common.
struct BlockSpacing {
  std::uint64_t rounds = 0;  ///< of a full block
  std::uint64_t snapshots = 0;

  bool operator==(const BlockSpacing&) const = default;
};

BlockSpacing spacing_of(const std::vector<Block>& blocks);

void check_info(const RunInfo& info);
void check_chain(const RunInfo& info, int index, const ChainRecord& chain, BlockSpacing common);
/// The analyses can do without histograms and snapshots, but a run would add to them.
void check_resumable(int index, const ChainRecord& chain);

}  // namespace ielp
