#pragma once

#include <optional>

#include "lib/sampling/moves/span_distribution.hpp"
#include "lib/sampling/sampler/sampler.hpp"

namespace ielp {

/// The pivots of a fixed knot. They affect efficiency, never the distribution.
struct PivotPlan {
  double batches_per_attempt = 0;  ///< for each local attempt
  /// A run makes none rather than fewer, since the first also needs the ring's knot proven.
  int fewest_batches = 1;
  int pivots_per_batch = 1;
  SpanShape spans{};
  /// The axis along which the ring has the fewest crossings.
  int view_axis = 2;
};

/// From the settings alone. None for a free or dense ring, or a knot that cannot be proven.
std::optional<PivotPlan> plan_pivots(const SamplerSettings& settings);

}  // namespace ielp
