#include "io/rings/rows.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "io/rings/limits.hpp"
#include "io/text/text_file.hpp"

namespace ielp {

Rows Rows::scout() const {
  Rows copy = *this;
  copy.lets_go_ = false;
  return copy;
}

bool Rows::next() {
  for (std::size_t idle = 0; lines_.has(line_ + 1); ++idle) {
    next_line();
    if (!fields_.empty()) return true;
    if (idle == kMostIdleLines) refuse_idle_lines(name(), lines_[line_].place);
  }
  return false;
}

void Rows::next_line() {
  if (!lines_.has(line_ + 1)) return;
  ++line_;
  if (lets_go_) lines_.forget_before(line_);
  split_fields(without_comment(text()), fields_, whole_names_);
}

std::string Rows::word(std::size_t field) const {
  return field < size() ? to_lower(fields_[field]) : "";
}

bool Rows::is_number(std::size_t field) const {
  return field < size() && field_number(fields_[field]);
}

std::size_t Rows::count_numbers() const { return ielp::count_numbers(fields_); }

bool Rows::is(std::size_t numbers, std::initializer_list<std::string_view> words) const {
  return size() == numbers + words.size() &&
         std::ranges::equal(std::span(fields_).subspan(numbers), words, {}, to_lower) &&
         count_numbers() == numbers;
}

double Rows::number(std::size_t field) const {
  if (field >= size()) refuse_here("a number is missing after '{}'", excerpt(text()));
  const std::optional<double> value = field_number(fields_[field]);
  if (!value) refuse_here("expected a number, but found '{}'", excerpt(fields_[field]));
  return *value;
}

std::int64_t Rows::whole(std::size_t field) const {
  constexpr double kLargest = 1e15;
  const double value = number(field);
  if (std::abs(value) > kLargest || value != std::trunc(value)) {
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

std::size_t Rows::count(std::size_t field, std::size_t limit, std::string_view things) const {
  const std::size_t value = count(field);
  if (value > limit) refuse_here("{} {} are announced, but the limit is {}", value, things, limit);
  return value;
}

void refuse_idle_lines(const std::string& name, TextPlace place) {
  refuse("{}, {}: this passes the limit of {} lines in a row that hold no vertex", name, place,
         kMostIdleLines);
}

}  // namespace ielp
