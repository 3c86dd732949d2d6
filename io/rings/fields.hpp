#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// One line of a ring file, however it is punctuated.
namespace ielp {

/// The line up to its comment, which begins with `#`, `%`, `!` or `//`.
std::string_view without_comment(std::string_view line);

/// Splits at spaces, tabs, commas, semicolons, bars, quotes and brackets. In "1,0;2,0" and
/// "1,0 2,0" the commas are decimal marks, and stay.
std::vector<std::string_view> split_fields(std::string_view line);

/// A finite number, with a point or a comma for its decimal mark.
std::optional<double> to_number(std::string_view field);

/// The start of a user's text, fit for a message.
std::string excerpt(std::string_view text);

}  // namespace ielp
