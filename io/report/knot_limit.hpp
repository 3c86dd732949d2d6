#pragma once

#include <string_view>

#include "lib/analysis/knots/probabilities.hpp"

namespace ielp {

/// A knot that was seen less often has an upper limit in place of a value and its error.
inline constexpr std::uint64_t kFewestRings = 4;

/// Clopper and Pearson's one-sided 95% limit on the probability of `knot`, seen or not. Successive
/// rings are correlated, so it counts only as many as the error of the commonest type implies.
double upper_limit(const ChainKnots& chain, std::string_view knot);

}  // namespace ielp
