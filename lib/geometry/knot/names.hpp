#pragma once

#include <string>
#include <string_view>

#include "lib/geometry/knot/alexander.hpp"

namespace ielp {

/// Every composite of primes to eight crossings that has this polynomial, joined by `|`, with the
/// one of the most factors first. A list of more than twelve ends in `...`.
std::string knot_name(const ConwayPolynomial& polynomial);

/// The order of knot tables: 0_1, 3_1, ..., 8_9, 8_10, and composites after the primes.
bool precedes(std::string_view a, std::string_view b);

}  // namespace ielp
