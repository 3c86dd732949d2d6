#include "io/rings/rows.hpp"

#include <algorithm>
#include <cmath>

#include "io/rings/fields.hpp"
#include "io/text/text_file.hpp"

namespace ielp {

bool Rows::next() {
  while (line_ < lines_.size()) {
    go_to(line_ + 1);
    if (!fields_.empty()) return true;
  }
  return false;
}

void Rows::go_to(std::size_t line) {
  line_ = line;
  fields_ = split_fields(without_comment(text()));
}

std::string Rows::word(std::size_t field) const {
  return field < size() ? to_lower(fields_[field]) : "";
}

bool Rows::is_number(std::size_t field) const {
  return field < size() && to_number(fields_[field]);
}

std::size_t Rows::count_numbers() const { return ielp::count_numbers(fields_); }

bool Rows::is(std::size_t numbers, std::initializer_list<std::string_view> words) const {
  return size() == numbers + words.size() &&
         std::ranges::equal(std::span(fields_).subspan(numbers), words, {}, to_lower) &&
         count_numbers() == numbers;
}

double Rows::number(std::size_t field) const {
  if (field >= size()) refuse_here("a number is missing after '{}'", excerpt(text()));
  const std::optional<double> value = to_number(fields_[field]);
  if (!value) refuse_here("expected a number, but found '{}'", excerpt(fields_[field]));
  return *value;
}

std::int64_t Rows::whole(std::size_t field) const {
  constexpr double kLargest = 1e15;
  const double value = number(field);
  if (value != std::round(value) || std::abs(value) > kLargest) {
    refuse_here("expected a whole number of at most {:g}, but found '{}'", kLargest,
                excerpt(fields_[field]));
  }
  return static_cast<std::int64_t>(value);
}

std::size_t Rows::count(std::size_t field) const {
  const std::int64_t value = whole(field);
  if (value < 0) refuse_here("expected a count, but found {}", value);
  return value;
}

}  // namespace ielp
