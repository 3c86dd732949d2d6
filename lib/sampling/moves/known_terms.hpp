#pragma once

#include "lib/model/ensemble.hpp"

namespace ielp {

/// Some moves rest on what they know of the energy: the vector moves code its arithmetic, guarded
/// pivots mirror the ring, and planar batches look only at their joints. They stand aside for any
/// other term, which is then slow at worst, and never wrong.
inline bool has_only_known_terms(const Ensemble& ensemble) {
  Couplings others = ensemble.couplings;
  others[kNumberOf<Bends>] = 0;
  return others == Couplings{};
}

}  // namespace ielp
