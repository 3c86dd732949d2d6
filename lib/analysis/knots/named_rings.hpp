#pragma once

#include "lib/analysis/runs/resampling.hpp"

namespace ielp {

/// Visits the `KnotCount`s of one chain in one slice of time. A null chain has none.
template <class Visitor>
void for_each_named(const ChainRecord* chain, const TimeSlice& slice, Visitor visit) {
  if (chain == nullptr) return;
  for (std::size_t block = slice.first_block; block < slice.end_block; ++block) {
    for (const KnotCount& seen : chain->blocks[block].knots) visit(seen);
  }
}

}  // namespace ielp
