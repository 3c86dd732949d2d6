#pragma once

#include <ostream>

#include "lib/analysis/runs/dataset.hpp"

namespace ielp {

/// What `ielp table --knots` prints: a row for each beta, M and knot type. Refuses results in
/// which no ring was named.
void write_knot_csv(std::ostream& out, const Dataset& dataset);

}  // namespace ielp
