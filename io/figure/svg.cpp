#include "io/figure/svg.hpp"

#include "io/text/text_file.hpp"

namespace ielp {
namespace {

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size()) {
    text.replace(at, from.size(), to);
  }
}

std::string shortened(std::string_view original) {
  std::string line(trim(original.substr(0, original.find("<title>"))));
  if (line.starts_with("<use") && line.find("scale(0.00)") != std::string::npos) return "";
  if (line.find("<text") != std::string::npos) {
    replace_all(line, R"(<tspan font-family="Helvetica" )", "<tspan");
    return line;
  }
  const std::string rounded = R"( stroke-linecap="round" stroke-linejoin="round")";
  replace_all(line, rounded, "");
  if (line.starts_with("<svg")) line.insert(4, rounded);
  replace_all(line, "  ", " ");
  replace_all(line, " L", "L");
  replace_all(line, ", ", ",");
  return line;
}

}  // namespace

std::string compact_svg(std::string_view svg) {
  std::string text;
  std::size_t last_line = 0;
  for (const std::string_view original : split_lines(svg)) {
    const std::string line = shortened(original);
    const std::string_view before = std::string_view(text).substr(last_line);
    if (line == "</g>" && before.starts_with("<g ") && before.find('<', 1) == std::string::npos) {
      text.resize(last_line);
    } else if (!line.empty()) {
      last_line = text.size();
      text += line + '\n';
    }
  }
  return text;
}

}  // namespace ielp
