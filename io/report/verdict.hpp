#pragma once

#include <string>

#include "io/report/findings.hpp"

namespace ielp {

/// The HTML that opens the report: the fitted table, and the warnings.
std::string verdict(const Findings& findings);

}  // namespace ielp
