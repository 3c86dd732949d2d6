#pragma once

#include <span>
#include <vector>

namespace ielp {

/// The distinct `betas`, ascending, in groups that differ only by rounding.
std::vector<std::vector<double>> spellings_of(std::vector<double> betas);

/// The value with the fewest digits, which is the one that was meant. The order does not matter.
double plainest(std::span<const double> spellings);

}  // namespace ielp
