#pragma once

#include <span>
#include <string>
#include <vector>

#include "lib/analysis/runs/chain_table.hpp"

namespace ielp {

/// Names chains in a message: "M = 8, 12", or "9 chains from M = 8 to 40". `m` is ascending.
std::string describe_m(std::span<const int> m);

/// What is wrong with these chains and what to do about it: one message for each beta and kind of
/// trouble. Empty when all is well. `rows` are ordered as `chain_table` gives them.
std::vector<std::string> health_warnings(std::span<const ChainRow> rows);

}  // namespace ielp
