#pragma once

#include <cstdint>
#include <vector>

#include "lib/geometry/knot/gauss_code.hpp"

namespace ielp {

/// The arcs that one call of `simplify` may visit, give or take one search of the diagram.
inline constexpr std::int64_t kMostSimplifyingWork = 200'000'000;

/// Diagrams of few crossings, none of which splits, whose knots add up to that of `diagram`. There
/// are none if it is seen to be the unknot. The same diagram always gives the same answer.
/// A summand is left alone once `patience` changes of all its strands in a row have each shrunk it
/// by less than 1%.
std::vector<GaussCode> simplify(const GaussCode& diagram, int patience);

}  // namespace ielp
