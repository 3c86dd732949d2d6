#pragma once

#include <functional>

namespace ielp {

/// Asked now and then during long work. If it says yes, the work returns at once and touches
/// nothing more, so the function may already have replaced what was being worked on. Empty for
/// never.
using Interrupt = std::function<bool()>;

inline bool interrupts(const Interrupt& interrupt) { return interrupt && interrupt(); }

}  // namespace ielp
