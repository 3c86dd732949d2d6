#pragma once

#include <filesystem>
#include <stdexcept>
#include <string>

#include "io/figure/figure.hpp"

namespace ielp {

/// gnuplot is not on PATH, or it failed. The figure's data and script are written all the same.
class GnuplotFailure : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Writes NAME.dat and NAME.gp into `folder`, which is made if need be, and has gnuplot draw
/// NAME.svg and NAME.pdf. A gnuplot built without cairo draws no PDF. Returns the SVG.
std::string save_figure(const Figure& figure, const std::filesystem::path& folder);

}  // namespace ielp
