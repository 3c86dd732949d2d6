#include "io/rings/fields.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>

namespace ielp {
namespace {

class Letters {
 public:
  constexpr explicit Letters(std::string_view letters) {
    for (const unsigned char letter : letters) has_[letter] = true;
  }
  constexpr bool operator()(char letter) const { return has_[static_cast<unsigned char>(letter)]; }

 private:
  std::array<bool, 256> has_{};
};

constexpr double kNoNumber = std::numeric_limits<double>::quiet_NaN();

constexpr Letters kSeparates(", \t\v\f;|\"'()[]{}");
constexpr Letters kSeparatesButComma(" \t\v\f;|\"'()[]{}");
constexpr Letters kEndsName(", \t\v\f;|");
constexpr Letters kBeginsNumber("0123456789+-.,");
constexpr Letters kMayBeginComment("#%!/");

std::size_t end_of_name(std::string_view line, std::size_t first) {
  // Quotes around the whole line are a spreadsheet's.
  if (first > 0 && line[first - 1] == '"') {
    const std::size_t quote = std::min(line.find('"', first), line.size());
    if (first > 1 || quote + 1 < line.size()) return quote;
  }
  std::size_t end = first;
  while (end < line.size() && !kEndsName(line[end]) && line[end] != '"') ++end;
  return end;
}

/// Returns whether a field holds a comma.
bool split_at(std::string_view line, const Letters& separates, bool whole_names, Fields& fields) {
  fields.clear();
  bool has_comma = false;
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (separates(line[at])) continue;
    const std::size_t first = at;
    if (whole_names && !kBeginsNumber(line[at])) at = end_of_name(line, at);
    for (; at < line.size() && !separates(line[at]); ++at) has_comma |= line[at] == ',';
    fields.emplace_back(line.data() + first, at - first);
  }
  return has_comma;
}

bool has_decimal_commas(const Fields& fields) {
  return fields.size() > 1 && std::ranges::all_of(fields, [](std::string_view field) {
           return field.find(',') == std::string_view::npos ||
                  (!field.starts_with(',') && !field.ends_with(',') && field_number(field));
         });
}

std::optional<double> number_with_odd_exponent(std::string_view field) {
  std::string text(field);
  if (const std::size_t letter = text.find_first_of("dDqQ"); letter != std::string::npos) {
    text[letter] = 'e';
  } else if (const std::size_t power = text.find("*^"); power != std::string::npos) {
    text.replace(power, 2, "e");
  } else if (const std::size_t sign = text.find_last_of("+-");
             text.size() > 4 && sign + 4 == text.size() && text.find('.') < sign) {
    text.insert(sign, "e");  // Fortran drops the letter before three digits
  } else {
    return std::nullopt;
  }
  return to_number(text);
}

double general_number(std::string_view field) {
  double value = 0;
  const char* const end = field.data() + field.size();
  const auto [stop, error] = std::from_chars(field.data(), end, value);
  if (error == std::errc() && stop == end && std::isfinite(value)) return value;
  const std::optional<double> number = to_number(field);
  return number ? *number : number_with_odd_exponent(field).value_or(kNoNumber);
}

}  // namespace

std::string_view without_comment(std::string_view line) {
  for (std::size_t at = 0; at < line.size(); ++at) {
    if (kMayBeginComment(line[at]) && (line[at] != '/' || line.substr(at).starts_with("//"))) {
      return line.substr(0, at);
    }
  }
  return line;
}

Fields split_fields(std::string_view line) {
  Fields fields;
  split_fields(line, fields);
  return fields;
}

void split_fields(std::string_view line, Fields& fields, bool whole_names) {
  if (split_at(line, kSeparatesButComma, whole_names, fields) && !has_decimal_commas(fields)) {
    split_at(line, kSeparates, whole_names, fields);
  }
}

double number_or_nan(std::string_view field) {
  if (field.empty() || !kBeginsNumber(field[0])) return kNoNumber;
  // Most fields are short whole numbers.
  const auto negative = static_cast<int>(field[0] == '-');
  const std::string_view digits(field.data() + negative, field.size() - negative);
  if (digits.empty() || digits.size() > 9) return general_number(field);
  int value = 0;
  for (const char digit : digits) {
    if (digit < '0' || digit > '9') return general_number(field);
    value = 10 * value + (digit - '0');
  }
  return static_cast<double>(value) * (1 - 2 * negative);  // -0 keeps its sign
}

std::size_t count_numbers(const Fields& fields) {
  return std::ranges::count_if(fields, [](auto field) { return field_number(field).has_value(); });
}

bool is_elided(std::string_view text) {
  if (text.find("..") == text.npos && text.find('\xE2') == text.npos) return false;
  return std::ranges::any_of(split_fields(text), [](std::string_view field) {
    return field == ".." || field == "..." || field == "\u2026" || field == "\u22EE";
  });
}

}  // namespace ielp
