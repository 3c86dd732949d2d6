#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lib/base/error.hpp"

namespace ielp {

using Lines = std::span<const std::string_view>;

/// Steps through the lines of a file that hold more than a comment.
class Rows {
 public:
  Rows(Lines lines, std::string name) : lines_(lines), name_(std::move(name)) {}

  /// False at the end of the file.
  bool next();
  void go_to(std::size_t line);

  const std::string& name() const { return name_; }
  std::size_t line() const { return line_; }
  std::string_view text() const { return lines_[line_ - 1]; }
  std::size_t size() const { return fields_.size(); }

  /// In lower case, and empty beyond the last field.
  std::string word(std::size_t field) const;
  bool is_number(std::size_t field) const;
  std::size_t count_numbers() const;
  /// Whether the row is so many numbers and then these words, as in "0 10 xlo xhi".
  bool is(std::size_t numbers, std::initializer_list<std::string_view> words) const;

  /// These refuse a field that is missing or holds something else.
  double number(std::size_t field) const;
  std::int64_t whole(std::size_t field) const;
  std::size_t count(std::size_t field) const;

  template <class... Args>
  [[noreturn]] void refuse_here(fmt::format_string<Args...> format, Args&&... args) const {
    refuse("{}, line {}: {}", name_, line_, fmt::format(format, std::forward<Args>(args)...));
  }

 private:
  Lines lines_;
  std::string name_;
  std::size_t line_ = 0;
  std::vector<std::string_view> fields_;
};

/// Whether one of the first rows passes the test. A format shows there, also below a title.
template <class Test>
bool has_early_row(Lines lines, Test test) {
  constexpr int kEarlyRows = 50;
  Rows rows(lines, "");
  for (int seen = 0; seen < kEarlyRows && rows.next(); ++seen) {
    if (test(rows)) return true;
  }
  return false;
}

}  // namespace ielp
