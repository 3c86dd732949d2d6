#pragma once

#include <span>
#include <vector>

#include "lib/geometry/space/step.hpp"

namespace ielp {

struct Crossing {
  int over = 0;  ///< the bridge on top
  int sign = 0;  ///< +1 for right-handed, -1 for left-handed
};

/// A knot diagram as bridges, which pass under nothing, joined by underpasses. Underpass i leads
/// from bridge i to bridge i + 1, or from the last to bridge 0, and lists its crossings in order.
using Underpass = std::vector<Crossing>;
using Diagram = std::vector<Underpass>;

/// Projects (x, y, z) to (x + e z, y + e z), for an infinitesimal e > 0.
///
/// This view of a lattice ring is never degenerate. The sites of a column line up on a short
/// diagonal, and bonds cross only beside it: one that leaves a site towards +x passes under those
/// that leave higher sites of the column towards -y, and likewise with x and y exchanged.
Diagram project(std::span<const Step> ring);

}  // namespace ielp
