#pragma once

#include <optional>
#include <string>
#include <string_view>

// One value as a user typed it, in a file or on the command line.
namespace ielp {

/// A finite number, with a point or a comma for its decimal mark.
std::optional<double> to_number(std::string_view field);

/// The start of a user's text, fit for a message.
std::string excerpt(std::string_view text);

}  // namespace ielp
