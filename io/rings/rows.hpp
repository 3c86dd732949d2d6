#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/rings/fields.hpp"
#include "io/rings/lines.hpp"
#include "lib/base/error.hpp"

namespace ielp {

/// Steps through the lines of a file that hold more than a comment, and lets go of those behind.
class Rows {
 public:
  /// For `whole_names`, see `split_fields`.
  explicit Rows(Lines& lines, bool whole_names = true) : lines_(lines), whole_names_(whole_names) {}

  /// A copy that can look ahead, since it lets go of nothing.
  Rows scout() const;

  /// False at the end of the file.
  bool next();
  /// To the next line, even a blank one, if there is one.
  void next_line();

  const std::string& name() const { return lines_.name(); }
  std::size_t line() const { return line_; }
  std::string_view text() const { return lines_[line_].text; }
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
  /// A count of `things`, of which there may be `limit`.
  std::size_t count(std::size_t field, std::size_t limit, std::string_view things) const;

  template <class... Args>
  [[noreturn]] void refuse_here(fmt::format_string<Args...> format, Args&&... args) const {
    refuse("{}, line {}: {}", name(), line_, fmt::format(format, std::forward<Args>(args)...));
  }

 private:
  Lines& lines_;
  bool whole_names_;
  bool lets_go_ = true;
  std::size_t line_ = 0;
  Fields fields_;
};

/// For the line that passes `kMostIdleLines`.
[[noreturn]] void refuse_idle_lines(const std::string& name, TextPlace place);

/// Whether one of the first rows passes the test. A format shows there, also below a title.
template <class Test>
bool has_early_row(Lines& lines, Test test) {
  constexpr int kEarlyRows = 50;
  Rows rows = Rows(lines, false).scout();
  for (int seen = 0; seen < kEarlyRows && rows.line() < lines.early(); ++seen) {
    if (rows.next() && test(rows)) return true;
  }
  return false;
}

}  // namespace ielp
