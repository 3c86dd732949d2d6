#include "io/table/user_table.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/text/take_until.hpp"
#include "io/text/text_file.hpp"
#include "io/text/typed_value.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

using Cells = std::vector<std::string>;

constexpr std::size_t kLongestTableLine = std::size_t{64} << 10;
constexpr int kMostTableLines = 200'000;

/// The space stands for any run of blanks.
constexpr std::string_view kSeparators = "\t;|, ";

/// Splits outside quotes, and drops the quotes and any empty cells at the end.
Cells split_cells(std::string_view line, char separator) {
  Cells cells(1);
  bool quoted = false;
  for (const char letter : line) {
    if (letter == '"') {
      quoted = !quoted;
    } else if (quoted || !(letter == separator || (separator == ' ' && letter == '\t'))) {
      cells.back() += letter;
    } else if (separator != ' ' || !cells.back().empty()) {
      cells.emplace_back();
    }
  }
  for (std::string& cell : cells) cell = std::string(trim(cell));
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

/// "Rho Err", "rho-err" and "'rho_err'" name one column.
std::string column_key(std::string_view name) {
  std::string key = to_lower(name);
  std::erase_if(key, [](char letter) { return std::string_view(" _-.'").find(letter) < 5; });
  return key;
}

struct Header {
  char separator = ',';
  std::size_t width = 0;
  std::map<std::string, std::size_t> columns;
  std::vector<std::string> missing;
  std::string repeated;
};

/// The reading of this line as a header that lacks the fewest columns.
Header as_header(std::string_view line, const Cells& required, const Cells& optional) {
  line.remove_prefix(std::min(line.find_first_not_of("#% "), line.size()));
  Header best{.columns = {}, .missing = required, .repeated = {}};
  for (const char separator : kSeparators) {
    Cells keys = split_cells(line, separator);
    std::ranges::transform(keys, keys.begin(), column_key);
    Header header{separator, keys.size(), {}, {}, {}};
    const auto locate = [&](const std::string& column) {
      const auto found = std::ranges::find(keys, column_key(column));
      if (found == keys.end()) return false;
      if (std::ranges::count(keys, *found) > 1) header.repeated = column;
      header.columns[column] = found - keys.begin();
      return true;
    };
    for (const std::string& column : required) {
      if (!locate(column)) header.missing.push_back(column);
    }
    std::ranges::for_each(optional, locate);
    if (header.missing.size() < best.missing.size()) best = header;
  }
  return best;
}

/// numpy lets the header and the rows have different separators.
Cells split_row(std::string_view line, const Header& header) {
  line = line.substr(0, line.find(" #"));
  Cells cells = split_cells(line, header.separator);
  for (const char separator : kSeparators) {
    if (cells.size() == header.width) break;
    if (Cells other = split_cells(line, separator); other.size() == header.width) return other;
  }
  return cells;
}

bool is_blank_or_rule(std::string_view line) {
  return line.find_first_not_of(" \t;|,\"-=:+`") == std::string_view::npos;
}

bool is_comment(std::string_view line) {
  // A spreadsheet's failed cell must not take its row with it unnoticed.
  for (const char* failure : {"#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"}) {
    if (line.starts_with(failure)) return false;
  }
  return line.starts_with('#') || line.starts_with('%');
}

/// Cells and rows take many times the memory of their text, so this comes before any is made.
void check_table_size(std::string_view text, const std::string& name) {
  int filled = 0;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = take_until(text, '\n');
    if (line.size() > kLongestTableLine) {
      refuse("{}, line {}: it is longer than the limit of {} KiB for a line of a table", name,
             number, kLongestTableLine >> 10);
    }
    if (!is_blank_or_rule(line) && ++filled > kMostTableLines) {
      refuse("{} has more than the limit of {} lines with text for a table", name, kMostTableLines);
    }
  }
}

}  // namespace

std::vector<TableRow> parse_table(std::string_view text, const std::string& name,
                                  const Cells& required, const Cells& optional) {
  check_table_size(text, name);
  std::vector<TableRow> rows;
  Header header = as_header("", required, optional);
  int header_line = 0;
  for (int number = 1; !text.empty(); ++number) {
    const std::string_view line = take_until(text, '\n');
    if (is_blank_or_rule(line)) continue;
    // Tables that were joined end to end repeat their header.
    if (to_lower(line).find(to_lower(required.front())) != std::string::npos ||
        !header.missing.empty()) {
      const Header candidate = as_header(line, required, optional);
      if (candidate.missing.empty() || candidate.missing.size() < header.missing.size()) {
        header = candidate;
        header_line = number;
        continue;
      }
    }
    if (!header.missing.empty() || is_comment(trim(line))) continue;
    if (!header.repeated.empty()) {
      refuse("{}, line {}: two columns are named {}", name, header_line, header.repeated);
    }
    const Cells cells = split_row(line, header);
    if (cells.size() > header.width) {
      refuse("{}, line {}: {} values under the {} names of line {}, in '{}'", name, number,
             cells.size(), header.width, header_line, excerpt(line));
    }
    TableRow& row = rows.emplace_back(TableRow{number, {}});
    for (const auto& [column, index] : header.columns) {
      row.cells[column] = index < cells.size() ? cells[index] : "";
    }
  }
  if (header_line == 0) {
    refuse("{} has no header line. It needs the columns {}.", name, fmt::join(required, ", "));
  }
  if (!header.missing.empty()) {
    refuse("{}, line {}: the header has no column {}. It needs {}.", name, header_line,
           fmt::join(header.missing, " or "), fmt::join(required, ", "));
  }
  if (rows.empty()) refuse("{} has no rows below its header on line {}", name, header_line);
  return rows;
}

}  // namespace ielp
