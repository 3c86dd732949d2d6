#pragma once

#include "apps/cli/command_line.hpp"

namespace ielp {

// Running.

// Analysis.

// Free energy.

// Pictures.

// Rings.

}  // namespace ielp
