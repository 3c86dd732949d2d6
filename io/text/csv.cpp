#include "io/text/csv.hpp"

#include <fmt/format.h>

#include <cmath>

namespace ielp {

CsvField::CsvField(double value) : text_(std::isnan(value) ? "nan" : fmt::format("{}", value)) {}

CsvField::CsvField(std::string_view text) {
  const bool needs_quotes = text.find_first_of(",\"\n\r") != std::string_view::npos;
  if (needs_quotes) text_ += '"';
  if (text.find_first_of("=+-@\t\r") == 0) text_ += '\'';
  for (const char letter : text) text_.append(letter == '"' ? 2 : 1, letter);
  if (needs_quotes) text_ += '"';
}

void write_csv_row(std::ostream& out, const std::vector<CsvField>& fields) {
  for (std::size_t i = 0; i < fields.size(); ++i) out << (i > 0 ? "," : "") << fields[i].text();
  out << '\n';
}

}  // namespace ielp
