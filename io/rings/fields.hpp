#pragma once

#include <cmath>
#include <optional>
#include <string_view>
#include <vector>

#include "io/text/typed_value.hpp"

// One line of a ring file, however it is punctuated.
namespace ielp {

using Fields = std::vector<std::string_view>;

/// The line up to its comment, which begins with `#`, `%`, `!` or `//`.
std::string_view without_comment(std::string_view line);

/// Splits at spaces, tabs, commas, semicolons, bars, quotes and brackets. In "1,0;2,0" and
/// "1,0 2,0" the commas are decimal marks, and stay.
Fields split_fields(std::string_view line);
/// The same into a vector that is used again. With `whole_names`, quotes and brackets do not split
/// a name such as C3'-O3' or C(1)a, nor spaces one in double quotes.
void split_fields(std::string_view line, Fields& fields, bool whole_names = false);

/// As `to_number`, and with the exponents of Fortran (1.0D2, 1.0-100) and Mathematica (1.*^2).
double number_or_nan(std::string_view field);

/// Inline, because an optional that is returned through memory costs more than the reading.
inline std::optional<double> field_number(std::string_view field) {
  const double value = number_or_nan(field);
  return std::isnan(value) ? std::nullopt : std::optional(value);
}

std::size_t count_numbers(const Fields& fields);

/// Whether the text has a field of dots, as a program prints for the middle of a long array.
bool is_elided(std::string_view text);
inline constexpr std::string_view kElided =
    "the dots stand for vertices that were left out in printing: save the whole array, for "
    "example with numpy.savetxt";

}  // namespace ielp
