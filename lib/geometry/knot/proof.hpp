#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "lib/geometry/knot/candidates.hpp"
#include "lib/geometry/space/step.hpp"

namespace ielp {

/// A prime of under eight crossings is the same in both directions along the ring.
bool may_have_a_direction(const Factor& factor);

Candidate mirrored(Candidate factors);

/// The ring's knot, hands included, if one look along that axis proves it: every part of the
/// diagram is small enough for the table to be complete, and only one knot there has its
/// polynomial. It gives up sooner than `identify_knot`, and whether it does may depend on the first
/// vertex. The ring of the opposite steps always gets the mirrored answer.
std::optional<Candidate> prove_knot(std::span<const Step> ring, int view_axis = 2);

/// The prime factors of a `knot_identity`. None if it is no proof of the knot and of its hands.
std::optional<int> count_provable_factors(std::string_view identity);

}  // namespace ielp
