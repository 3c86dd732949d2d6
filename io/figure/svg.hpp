#pragma once

#include <string>
#include <string_view>

namespace ielp {

/// gnuplot's SVG without what draws nothing: indentation, empty groups, symbols of no size,
/// repeated attributes, and titles that would show as tooltips.
std::string compact_svg(std::string_view svg);

}  // namespace ielp
