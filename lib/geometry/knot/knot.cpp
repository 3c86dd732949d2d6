#include "lib/geometry/knot/knot.hpp"

#include <algorithm>

#include "lib/geometry/knot/alexander.hpp"
#include "lib/geometry/knot/diagram.hpp"
#include "lib/geometry/knot/names.hpp"
#include "lib/geometry/knot/tighten.hpp"

namespace ielp {
namespace {

constexpr std::size_t kShortestKnot = 24;  // Diao's theorem

KnotType unknot() { return {std::string(kUnknot), "1"}; }

}  // namespace

KnotType identify_knot(std::span<const Step> ring) {
  if (std::ranges::any_of(ring, [](Step step) { return axis_of(step) > 2; })) return unknot();
  const Steps tight = tighten(ring);
  if (tight.size() < kShortestKnot) return unknot();

  const Diagram diagram = project(tight);
  const Determinant determinant = knot_determinant(diagram);
  // The determinant alone rules out nearly every heavy knot, whose polynomial would be costly.
  if (determinant.has_large_factor) return {std::string(kUnknownKnot), determinant.digits};
  return {knot_name(conway_polynomial(diagram)), determinant.digits};
}

}  // namespace ielp
