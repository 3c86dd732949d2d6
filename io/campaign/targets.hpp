#pragma once

#include <span>
#include <string>
#include <vector>

#include "lib/record/result.hpp"

namespace ielp {

/// The values of `--until`, each "mu=0.002" or several of those with commas between. Sorted by
/// name.
std::vector<Target> parse_targets(std::span<const std::string> texts);

/// Reads back exactly.
std::string targets_to_text(std::span<const Target> targets);

}  // namespace ielp
