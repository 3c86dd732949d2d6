#pragma once

#include <string>

#include "io/figure/figure.hpp"

namespace ielp {

/// A gnuplot 5 script that reads NAME.dat, as `data_file` lays it out, and draws NAME.svg and
/// NAME.pdf.
std::string gnuplot_script(const Figure& figure);

}  // namespace ielp
