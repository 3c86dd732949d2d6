#pragma once

#include <string>

#include "lib/record/result.hpp"

namespace ielp {

/// Reads a whole result file, also while a job is writing it. Refuses one that is missing,
/// foreign or damaged.
Result read_or_explain(const std::string& path);

/// The same, and says on standard error when the run is unfinished.
Result open_result(const std::string& path);

}  // namespace ielp
