#include "io/report/html.hpp"

#include <boost/archive/iterators/base64_from_binary.hpp>
#include <boost/archive/iterators/transform_width.hpp>

namespace ielp {
namespace {

constexpr const char* kStyle = R"(
body { margin: 0 auto; padding: 1.5rem 1rem 4rem; max-width: 62rem; color: #1c2024;
       background: #fff; font: 16px/1.5 system-ui, Helvetica, Arial, sans-serif; }
h1 { margin: 0; font-size: 1.7rem; }
h2 { margin: 2.4rem 0 0.7rem; padding-top: 1rem; border-top: 1px solid #d9dde1; font-size: 1.2rem; }
a { color: #00609a; }
p, li { overflow-wrap: anywhere; }
nav { margin-top: 1.5rem; font-size: 0.9rem; }
nav a { display: inline-block; margin-right: 1rem; }
.quiet, figcaption { color: #4d555d; font-size: 0.9rem; }
.good, .bad, .caution { margin: 1rem 0; padding: 0.6rem 1rem; border-left: 5px solid; }
.good { border-color: #009e73; background: #edf8f4; }
.bad { border-color: #d55e00; background: #fdf1e8; }
.caution { border-color: #8a939c; background: #f4f5f7; }
ul { margin: 0.3rem 0; padding-left: 1.2rem; font-size: 0.9rem; }
.wide { margin: 1rem 0; overflow-x: auto; }
table { border-collapse: collapse; font-variant-numeric: tabular-nums; white-space: nowrap; }
th, td { padding: 0.15rem 1.4rem 0.15rem 0; text-align: left; vertical-align: top; }
td small { display: block; color: #4d555d; font-size: 0.75rem; line-height: 1.25; }
tr:has(td:first-child:not(:empty)) { border-top: 1px solid #d9dde1; }
figure { margin: 0; }
img { display: block; max-width: 100%; margin-bottom: 0.5rem; }
summary { cursor: pointer; color: #00609a; }
pre { overflow-x: auto; font-size: 0.8rem; }
@media print { nav, .files { display: none; } figure { break-inside: avoid; }
               h2 { break-after: avoid; } }
)";

}  // namespace

std::string escape_html(std::string_view text) {
  std::string html;
  for (const char letter : text) {
    const bool special = std::string_view("&<>\"").find(letter) != std::string_view::npos;
    html += special ? "&#" + std::to_string(letter) + ";" : std::string(1, letter);
  }
  return html;
}

std::string html_table(const std::vector<std::vector<std::string>>& rows) {
  std::string html = "<div class=\"wide\"><table>\n";
  for (const auto& row : rows) {
    const bool heads = &row == &rows.front();
    html += "<tr>";
    for (const std::string& cell : row)
      html += heads ? "<th>" + cell + "</th>" : "<td>" + cell + "</td>";
    html += "</tr>\n";
  }
  return html + "</table></div>\n";
}

std::string html_list(const std::vector<std::string>& texts) {
  std::string html = "<ul>\n";
  for (const std::string& text : texts) html += "<li>" + escape_html(text) + "</li>\n";
  return html + "</ul>\n";
}

std::string svg_data_url(std::string_view svg) {
  using namespace boost::archive::iterators;
  using Base64 = base64_from_binary<transform_width<const char*, 6, 8>>;
  return "data:image/svg+xml;base64," +
         std::string(Base64(svg.data()), Base64(svg.data() + svg.size())) +
         std::string((3 - svg.size() % 3) % 3, '=');
}

std::string html_page(const std::string& title, const std::string& body) {
  return "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
         "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<title>" +
         title + "</title>\n<style>" + kStyle + "</style>\n</head>\n<body>\n" + body +
         "</body>\n</html>\n";
}

}  // namespace ielp
