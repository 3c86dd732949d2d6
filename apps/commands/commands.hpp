#pragma once

#include "apps/cli/command_line.hpp"

namespace ielp {

// Running.

// Analysis.

// Free energy.

// Pictures.

// Rings.
void add_knot_command(CommandLine& line);

}  // namespace ielp
