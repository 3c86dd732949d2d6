#pragma once

#include "lib/analysis/runs/dataset.hpp"

namespace ielp {

/// A stiff globule folds into parallel rods, and then keeps its fold for longer than any run, with
/// no sign of that in its own series. True for such a chain, unless its rings often melt at the
/// foot of the ladder, or there are enough replicas to disagree.
bool is_frozen_crystal(const MergedLadder& ladder, int m);

}  // namespace ielp
