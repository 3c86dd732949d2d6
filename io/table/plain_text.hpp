#pragma once

#include <string>
#include <vector>

// Numbers and tables for people to read.
namespace ielp {

/// "6.6812(34)" or "2.1(1.5)": the error to two digits, in units of the value's last ones.
/// "2.26(91)e4" from an error of 1000 on, and "0.3 +/- 1.5" when the error exceeds the value.
/// "6.6812(?)" when the error is unknown, and the bare value when it is 0.
std::string with_error(double value, double error);

/// Indented lines with their cells aligned to the left.
std::string aligned(const std::vector<std::vector<std::string>>& rows);

}  // namespace ielp
