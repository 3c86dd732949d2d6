#pragma once

#include <string>
#include <vector>

namespace ielp {

/// From numbers and ranges FIRST:LAST:STEP, split by commas. Ascending, each value once.
std::vector<double> parse_beta_list(const std::string& text);

}  // namespace ielp
