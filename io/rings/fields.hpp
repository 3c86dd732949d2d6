#pragma once

#include <string_view>
#include <vector>

#include "io/text/typed_value.hpp"

// One line of a ring file, however it is punctuated.
namespace ielp {

/// The line up to its comment, which begins with `#`, `%`, `!` or `//`.
std::string_view without_comment(std::string_view line);

/// Splits at spaces, tabs, commas, semicolons, bars, quotes and brackets. In "1,0;2,0" and
/// "1,0 2,0" the commas are decimal marks, and stay.
std::vector<std::string_view> split_fields(std::string_view line);

std::size_t count_numbers(const std::vector<std::string_view>& fields);

}  // namespace ielp
