#pragma once

#include <span>
#include <string>
#include <vector>

#include "lib/analysis/chain_table.hpp"

namespace ielp {

/// What is wrong with these chains and what to do about it: one message for each beta and kind of
/// trouble. Empty when all is well. `rows` are ordered as `chain_table` gives them.
std::vector<std::string> health_warnings(std::span<const ChainRow> rows);

}  // namespace ielp
