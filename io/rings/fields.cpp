#include "io/rings/fields.hpp"

#include <algorithm>

namespace ielp {
namespace {

constexpr std::string_view kSeparators = ", \t\v\f;|\"'()[]{}";

std::vector<std::string_view> split_at(std::string_view line, std::string_view separators) {
  std::vector<std::string_view> fields;
  for (std::size_t first = line.find_first_not_of(separators); first < line.size();) {
    const std::size_t end = std::min(line.find_first_of(separators, first), line.size());
    fields.push_back(line.substr(first, end - first));
    first = line.find_first_not_of(separators, end);
  }
  return fields;
}

bool has_decimal_commas(const std::vector<std::string_view>& fields) {
  return fields.size() > 1 && std::ranges::all_of(fields, [](std::string_view field) {
           return field.find(',') == std::string_view::npos ||
                  (!field.starts_with(',') && !field.ends_with(',') && to_number(field));
         });
}

}  // namespace

std::string_view without_comment(std::string_view line) {
  return line.substr(0, std::min(line.find_first_of("#%!"), line.find("//")));
}

std::vector<std::string_view> split_fields(std::string_view line) {
  std::vector<std::string_view> fields = split_at(line, kSeparators.substr(1));
  if (line.find(',') == std::string_view::npos || has_decimal_commas(fields)) return fields;
  return split_at(line, kSeparators);
}

std::size_t count_numbers(const std::vector<std::string_view>& fields) {
  return std::ranges::count_if(fields, [](auto field) { return to_number(field).has_value(); });
}

}  // namespace ielp
