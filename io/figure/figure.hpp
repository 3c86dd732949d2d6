#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// What a figure shows. Every label is gnuplot enhanced text in UTF-8, such as "ρ_{/:Italic M}";
// pass text that comes from the user through `literal`.
namespace ielp {

/// A point whose x or y is not finite is left out, and breaks a line.
struct Datum {
  double x = 0;
  double y = 0;
  double error = 0;  ///< of y
};

enum class Mark {
  points,       ///< filled symbols, with error bars
  open_points,  ///< the same, hollow
  joined,       ///< `points` with a line through them
  upper_limit,  ///< a hollow symbol with an arrow down
  wide_bars,    ///< pale bars without symbols, for a larger error behind `points`
  line,
  thin_line,
  thick_line,
  dashed,
  dotted,
  dash_dotted,
  band,  ///< a line in a pale strip of one error either side
};

/// A colour and a symbol, so that series differ without colour too.
struct Pen {
  unsigned rgb = 0;
  int symbol = 0;
};

inline constexpr Pen kGuidePen = {0x666666};

/// Okabe and Ito's colours, which survive colour blindness. They repeat after seven.
Pen pen(std::size_t index);

/// For one of `count` ordered series. Beyond seven they take `ramp_pen`, so no colour repeats.
Pen pen(std::size_t index, std::size_t count);

/// A colour that grows lighter as `fraction` goes from 0 to 1, for many ordered series.
Pen ramp_pen(double fraction);

struct PlotSeries {
  std::string label{};  ///< empty: not in the legend
  Mark mark = Mark::points;
  Pen pen{};
  std::vector<Datum> data{};
};

struct Axis {
  std::string label{};
  bool log = false;
  std::optional<double> min{};
  std::optional<double> max{};
  std::vector<double> ticks{};  ///< empty: chosen to suit the range
};

struct Panel {
  std::string title{};
  Axis x{};
  Axis y{};
  std::vector<PlotSeries> series{};
  std::vector<PlotSeries> residuals{};  ///< in units of the error, in a strip under the panel
  bool picture = false;                 ///< no axes, and one scale for x and y
};

/// It is one or two of a journal's columns wide. Several panels get the letters (a), (b) and so on.
struct Figure {
  std::string name{};  ///< the stem of its files: letters, digits and hyphens
  std::vector<Panel> panels{};
  bool one_legend = true;  ///< else each panel has its own
};

/// A label that shows `text` as it is.
std::string literal(std::string_view text);

/// A label that sets `symbol` in italics.
inline std::string italic(const std::string& symbol) { return "{/:Italic " + symbol + "}"; }

}  // namespace ielp
