#pragma once

#include <iostream>
#include <string>

// Everything that is not data goes to standard error.
namespace ielp {

inline void note(const std::string& message) { std::cerr << "ielp: " + message + "\n"; }
inline void warn(const std::string& message) { note("warning: " + message); }

}  // namespace ielp
