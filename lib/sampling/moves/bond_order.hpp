#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>

namespace ielp {

/// One of the two opposite bonds of a plaquette that a batch may rebridge: twice the plaquette's
/// number, plus one bit. A batch keeps only these, in the order in which the ring meets them.
using BatchBond = std::int16_t;

/// Where a plaquette's two bonds are. A search that the compiler vectorises is quicker than keeping
/// an index through the moves.
inline std::pair<int, int> places_of(std::span<const BatchBond> bonds, int plaquette) {
  const auto size = static_cast<BatchBond>(bonds.size());
  const auto wanted = static_cast<BatchBond>(2 * plaquette + 1);
  BatchBond last = 0;
  BatchBond both = 0;
  for (BatchBond place = 0; place < size; ++place) {
    const BatchBond match =
        static_cast<BatchBond>(bonds[place] | 1) == wanted ? place : BatchBond{0};
    last = std::max(last, match);
    both ^= match;
  }
  return {both ^ last, last};
}

}  // namespace ielp
