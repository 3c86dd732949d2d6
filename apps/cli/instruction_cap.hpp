#pragma once

#include "lib/base/instructions.hpp"

namespace ielp {

/// What IELP_INSTRUCTIONS allows in this process: everything if it is unset or empty. Refuses a
/// value that names no instruction set.
Instructions instruction_cap();

}  // namespace ielp
