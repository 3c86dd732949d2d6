#pragma once

#include <ostream>
#include <span>

#include "lib/analysis/scaling/scaling.hpp"

namespace ielp {

/// What `ielp scaling` prints. Timings are noisy, so they get four digits.
void write_scaling_csv(std::ostream& out, std::span<const ScalingRow> rows);

}  // namespace ielp
