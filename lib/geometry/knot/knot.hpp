#pragma once

#include <span>
#include <string>
#include <vector>

#include "lib/geometry/knot/gauss_code.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/space/step.hpp"

namespace ielp {

struct KnotType {
  /// `0_1`, `3_1`, `3_1#4_1`, `5_1|10_132` where several knots are possible, or `unknown`.
  std::string name;
  /// The same with the hand of each chiral prime: `+3_1#-3_1`, `4_1`, `?9_42`.
  std::string handed;
  /// The fewest that were found.
  int crossings = 0;
  /// No knot outside the table could have been given this name.
  bool certain = false;
  /// The simplest diagrams that were found, one for each part of the knot.
  std::vector<GaussCode> summands;

  bool has_unproven_name() const { return !certain && name != kUnknownKnot; }
};

/// Names a closed, self-avoiding ring by the HOMFLY-PT polynomials of its simplified diagram. The
/// work is bounded by counts, so the answer depends on the steps alone. Rings that use the fourth
/// axis are unknots.
KnotType identify_knot(std::span<const Step> ring);

}  // namespace ielp
