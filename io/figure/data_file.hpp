#pragma once

#include <string>

#include "io/figure/figure.hpp"

namespace ielp {

/// `figure` without the series that have no point to draw.
Figure without_empty_series(Figure figure);

/// Columns x, y and error. Each series is a gnuplot data set: panel by panel, `series` before
/// `residuals`.
std::string data_file(const Figure& figure);

/// `label` on one line, safe in a comment or between gnuplot's single quotes, where no command or
/// macro is substituted.
std::string inert(const std::string& label);

/// `inert`, and without italics.
std::string plain(std::string label);

}  // namespace ielp
