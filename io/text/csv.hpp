#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace ielp {

/// One CSV field. Numbers get the fewest digits that read back exactly; text is quoted where it
/// must be, and kept from running as a spreadsheet formula.
class CsvField {
 public:
  CsvField(double value);
  CsvField(int value) : text_(std::to_string(value)) {}
  CsvField(std::int64_t value) : text_(std::to_string(value)) {}
  CsvField(std::uint64_t value) : text_(std::to_string(value)) {}
  CsvField(std::string_view text);
  CsvField(const char* text) : CsvField(std::string_view(text)) {}
  CsvField(const std::string& text) : CsvField(std::string_view(text)) {}

  /// For the program's own words that begin with a sign. Never for a user's text.
  static CsvField verbatim(std::string word) {
    CsvField field(0);
    field.text_ = std::move(word);
    return field;
  }

  const std::string& text() const { return text_; }

 private:
  std::string text_;
};

void write_csv_row(std::ostream& out, const std::vector<CsvField>& fields);

}  // namespace ielp
