#pragma once

#include "lib/analysis/runs/dataset.hpp"

namespace ielp {

bool has_alexander_names(const MergedLadder& ladder);

/// An Alexander name cannot be made finer. So if the ladder has any, its other rings get theirs
/// too.
void unify_knot_names(MergedLadder& ladder);

}  // namespace ielp
