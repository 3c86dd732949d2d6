#include "io/figure/plot_command.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "io/figure/data_file.hpp"

namespace ielp {
namespace {

constexpr unsigned kTranslucent = 0xb8000000;

std::string symbol_style(const PlotSeries& series, bool crowded) {
  constexpr std::array kFilled = {7, 5, 9, 13, 11, 15};  // the hollow one comes just before each
  const int filled = kFilled[series.pen.symbol % kFilled.size()];
  const bool bars = std::ranges::any_of(series.data, [](const Datum& d) { return d.error > 0; });
  const bool hollow = series.mark == Mark::open_points || series.mark == Mark::upper_limit;
  const bool joined = series.mark == Mark::joined;
  return fmt::format(
      "using {} with {} pt {} ps {}*dot", bars ? "1:2:(bar($3))" : "1:2",
      bars ? (joined ? "yerrorlines" : "yerrorbars") : (joined ? "linespoints" : "points"),
      hollow ? filled - 1 : filled, crowded ? 0.7 : 1);
}

std::string style(const PlotSeries& series, bool crowded) {
  const auto line = [](const char* look) { return std::string("using 1:2 with lines ") + look; };
  switch (series.mark) {
    case Mark::band:
    case Mark::line:
      return line("lw 1.4");
    case Mark::thin_line:
      return line("lw 0.9");
    case Mark::thick_line:
      return line("lw 3");
    case Mark::dashed:
      return line("lw 1.1 dt (6,5)");
    case Mark::dotted:
      return line("lw 1.1 dt (1,4)");
    case Mark::dash_dotted:
      return line("lw 1.1 dt (8,4,1,4)");
    case Mark::wide_bars:
      return "using 1:2:(bar($3)) with yerrorbars pt -1 lw 5";
    default:
      return symbol_style(series, crowded);
  }
}

std::string title(const PlotSeries& series, const LegendEntries& legend) {
  const auto entry = legend.find(&series);
  if (entry == legend.end()) return "notitle";
  return fmt::format("title '{}' at screen {:.2f}/width, screen {:.2f}/height", inert(series.label),
                     entry->second.x, entry->second.y);
}

}  // namespace

std::string plot_command(const std::vector<PlotSeries>& series, std::size_t first_index,
                         const LegendEntries& legend) {
  if (series.empty()) return "plot NaN notitle";
  const bool crowded = std::ranges::any_of(series, [](const PlotSeries& one) {
    return one.mark <= Mark::upper_limit && one.data.size() > 15;
  });
  std::vector<std::string> items;
  for (const PlotSeries& one : series) {
    const std::string source = fmt::format("data index {}", first_index++);
    const std::string colour = fmt::format(
        "lc rgb '#{:06x}'", one.pen.rgb | (one.mark == Mark::wide_bars ? kTranslucent : 0));
    if (one.mark == Mark::band) {
      items.push_back(fmt::format(
          "{} using 1:($2-$3):($2+$3) with filledcurves {} fs transparent solid 0.25 noborder "
          "notitle",
          source, colour));
    }
    if (one.mark == Mark::upper_limit) {
      items.push_back(fmt::format(
          "{} using 1:2:(0):(arrow($2)) with vectors head filled size screen 0.09/width,25 fixed "
          "lw 0.7 {} notitle",
          source, colour));
    }
    items.push_back(
        fmt::format("{} {} {} {}", source, style(one, crowded), colour, title(one, legend)));
  }
  return fmt::format("plot {}", fmt::join(items, ", \\\n       "));
}

}  // namespace ielp
