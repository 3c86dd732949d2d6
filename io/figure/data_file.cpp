#include "io/figure/data_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace ielp {
namespace {

bool is_drawn(const Datum& datum) { return std::isfinite(datum.x) && std::isfinite(datum.y); }

std::string rows(const PlotSeries& series) {
  std::string text;
  bool broken = false;
  for (const Datum& datum : series.data) {
    if (!is_drawn(datum)) {
      broken = !text.empty();
      continue;
    }
    text += fmt::format("{}{:.12g} {:.12g} {:.4g}\n", broken ? "\n" : "", datum.x, datum.y,
                        std::isfinite(datum.error) ? datum.error : NAN);
    broken = false;
  }
  return text;
}

}  // namespace

Figure without_empty_series(Figure figure) {
  const auto empty = [](const PlotSeries& one) { return std::ranges::none_of(one.data, is_drawn); };
  for (Panel& panel : figure.panels) {
    std::erase_if(panel.series, empty);
    std::erase_if(panel.residuals, empty);
  }
  return figure;
}

std::string data_file(const Figure& figure) {
  std::string text;
  int index = 0;
  for (const Panel& panel : figure.panels) {
    const auto add = [&](const PlotSeries& series, const std::string& y) {
      text += fmt::format("# index {}", index++);
      for (const std::string& name : {panel.title, series.label}) {
        if (!name.empty()) text += "; " + plain(name);
      }
      if (series.mark == Mark::upper_limit) text += "; upper limits";
      text += fmt::format("\n# x: {}; y: {}; error of y\n{}\n\n", plain(panel.x.label), plain(y),
                          rows(series));
    };
    for (const PlotSeries& series : panel.series) add(series, panel.y.label);
    for (const PlotSeries& series : panel.residuals) add(series, "residual / error");
  }
  return text;
}

std::string inert(const std::string& label) {
  std::string text;
  for (const char letter : label) {
    if (letter == '\'') {
      text += "’";
    } else if (letter == ' ' && text.ends_with('}')) {
      text += "\u00a0";  // some SVG viewers drop a plain space that starts a span
    } else {
      text += static_cast<unsigned char>(letter) < ' ' ? ' ' : letter;
    }
  }
  if (text.ends_with('\\')) text += ' ';  // it would escape the closing quote or the line's end
  return text;
}

std::string plain(std::string label) {
  const std::string start = "{/:Italic ";
  for (std::size_t at = 0; (at = label.find(start)) != std::string::npos;) {
    label.erase(at, start.size());
    if (const auto end = label.find('}', at); end != std::string::npos) label.erase(end, 1);
  }
  return inert(label);
}

}  // namespace ielp
