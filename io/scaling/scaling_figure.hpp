#pragma once

#include <span>

#include "io/figure/figure.hpp"
#include "lib/analysis/scaling/scaling.hpp"

namespace ielp {

/// Speed-up, efficiency, where the time went and messages, against ranks. `rows` start with the
/// baseline. Projections are drawn hollow.
Figure scaling_figure(std::span<const ScalingRow> rows);

}  // namespace ielp
