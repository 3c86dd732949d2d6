#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace ielp {

struct TableRow {
  int line = 0;
  std::map<std::string, std::string> cells;  ///< of the wanted columns that the table has
};

/// The rows of a table as people save it: split by commas, semicolons, tabs, bars or spaces, with
/// titles, comments and blank rows. Column names match in any letter case and order.
/// `name` is for messages.
std::vector<TableRow> parse_table(std::string_view text, const std::string& name,
                                  const std::vector<std::string>& required,
                                  const std::vector<std::string>& optional);

}  // namespace ielp
