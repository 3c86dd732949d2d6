#pragma once

#include <string>
#include <string_view>
#include <vector>

// Pieces of a page. Arguments are HTML unless they are called text.
namespace ielp {

std::string escape_html(std::string_view text);

/// The first row holds the headings.
std::string html_table(const std::vector<std::vector<std::string>>& rows);

std::string html_list(const std::vector<std::string>& texts);

/// An address that holds the picture itself. Unlike inline SVG, it keeps each figure's ids apart.
std::string svg_data_url(std::string_view svg);

/// A whole document that needs no other file.
std::string html_page(const std::string& title, const std::string& body);

}  // namespace ielp
