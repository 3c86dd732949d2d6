#include "io/rings/nested_lists.hpp"

#include <algorithm>
#include <utility>

#include "io/rings/fields.hpp"
#include "io/rings/limits.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr std::size_t kWidestVertex = 5;  // an index and four coordinates

/// Where a type's name such as np.float64 begins, if `text` ends in one.
std::size_t scalar_type_at_end(std::string_view text) {
  const std::size_t start = text.find_last_of(" ,") + 1;
  const std::string_view word = text.substr(start);
  const bool is_type =
      word.starts_with("np.int") || word.starts_with("np.uint") || word.starts_with("np.float");
  return is_type ? start : std::string_view::npos;
}

/// In MATLAB's [0 0 0; 1 0 0] a semicolon ends a row, but not in (0,5; 1,5; 2).
bool is_whole_row(std::string_view text) {
  return trim(text).find_first_of(" \t") != std::string_view::npos
             ? text.find(';') == std::string_view::npos
             : std::ranges::count(text, ',') >= 2 && text.find(';') == std::string_view::npos;
}

}  // namespace

bool holds_nested_lists(std::string_view start) {
  constexpr std::size_t kSample = 64 << 10;
  start = start.substr(0, kSample);
  if (start.find_first_of("([{") == std::string_view::npos) return false;
  UnfoldedText sample;
  try {
    sample = ListUnfolder("").unfold(start);
  } catch (const InputError&) {
    // It is a faulty list, unless rows of numbers hold stray brackets.
    const std::vector<std::string_view> lines = split_lines(start);
    return 2 * std::ranges::count_if(lines,
                                     [](std::string_view line) {
                                       return line.find_first_of("([{") == std::string_view::npos &&
                                              count_numbers(split_fields(line)) >= 2;
                                     }) <
           std::ssize(lines);
  }
  int lead = 0;
  for (const auto& [first, size, place, last_line] : sample.rows) {
    const auto fields = split_fields(std::string_view(sample.text).substr(first, size));
    const std::size_t numbers = count_numbers(fields);
    const bool is_listed =
        place.column > 0 &&
        (fields.size() <= kWidestVertex || (numbers == fields.size() && place.line == last_line));
    if (numbers >= 2) lead += is_listed ? 1 : -1;
  }
  return lead > 0;
}

UnfoldedText ListUnfolder::unfold(std::string_view piece) {
  for (const char letter : piece) {
    ++place_.column;
    if (letter == '\n') {
      end_line();
    } else if (!in_comment_) {
      take(letter);
    }
  }
  if (text_.size() > kLongestLine) {
    refuse("{}, {}: the text up to the next bracket is longer than the limit of {} MiB", name_,
           text_place_, kLongestLineMiB);
  }
  return std::exchange(unfolded_, {});
}

UnfoldedText ListUnfolder::finish() {
  if (!brackets_.empty()) {
    refuse("{}, {}: the file is cut short: this bracket is never closed", name_,
           brackets_.back().place);
  }
  return unfold("\n");
}

void ListUnfolder::take(char letter) {
  switch (letter) {
    case '(':
    case '[':
    case '{':
      return open();
    case ')':
    case ']':
    case '}':
      return close();
    case ';':
      if (is_innermost_ && text_.size() < 256 && is_whole_row(text_)) return end_vertex();
      break;
    case '"':
    case '\'':
      in_string_ = !in_string_;
      break;
    case '/':
      if (!text_.ends_with('/') || in_string_) break;
      text_.pop_back();
      [[fallthrough]];
    case '#':
    case '%':
    case '!':
      in_comment_ = !in_string_;
      break;
    default:
      break;
  }
  if (!in_comment_) text_ += letter;
}

void ListUnfolder::open() {
  if (const std::size_t type = scalar_type_at_end(text_);
      type != std::string::npos && !in_scalar_) {
    text_.resize(type);
    in_scalar_ = true;
    return;
  }
  if (brackets_.size() == kDeepestList) {
    refuse("{}, {}: the brackets are nested deeper than the limit of {}", name_, place_,
           kDeepestList);
  }
  const std::string_view before = trim(text_);
  const bool follows_key = !brackets_.empty() && (before.ends_with('=') || before.ends_with(':'));
  end_outer_text();
  brackets_.push_back({place_, vertices_, follows_key});
  is_innermost_ = line_has_bracket_ = true;
}

void ListUnfolder::close() {
  if (std::exchange(in_scalar_, false) || brackets_.empty()) return;
  is_innermost_ && !brackets_.back().follows_key ? end_vertex() : end_outer_text();
  // Brackets around a single vertex, as in array([0, 0, 0]), end no ring.
  if (vertices_ - brackets_.back().vertices_before > 1) emit(kEndOfList, place_);
  brackets_.pop_back();
  is_innermost_ = false;
  line_has_bracket_ = true;
}

void ListUnfolder::end_line() {
  if (!brackets_.empty()) {
    text_ += ' ';
  } else if (!line_has_bracket_) {
    emit(in_comment_ ? text_ + "#" : text_, {place_.line});
    text_.clear();
  } else {
    end_outer_text();
    // A title, or a line of many vertices, may end a ring.
    if (vertices_ != vertices_before_line_ + 1) emit("", {place_.line});
  }
  place_ = {place_.line + 1, 0};
  if (brackets_.empty()) text_place_ = place_;
  vertices_before_line_ = vertices_;
  line_has_bracket_ = in_string_ = in_comment_ = false;
}

void ListUnfolder::end_vertex() {
  check_not_elided();
  split_fields(text_, fields_);
  if (fields_.size() > 1) {
    emit(text_, text_place_);
    ++vertices_;
  }
  text_.clear();
  text_place_ = place_;
}

void ListUnfolder::end_outer_text() {
  if (text_.size() > 2) {
    if (vertices_ > 0 && !brackets_.empty()) check_not_elided();
    const bool is_value = is_innermost_ && brackets_.back().follows_key;
    split_fields(text_, fields_);
    // A vertex that has lost its brackets must not vanish.
    if (!is_value && fields_.size() > 1 && count_numbers(fields_) == fields_.size()) {
      emit(text_, {text_place_.line});
    }
  }
  text_.clear();
  text_place_ = place_;
}

void ListUnfolder::check_not_elided() const {
  if (!is_elided(text_)) return;
  refuse("{}, {}: {}", name_, text_place_, kElided);
}

void ListUnfolder::emit(std::string_view text, TextPlace place) {
  unfolded_.rows.push_back({unfolded_.text.size(), text.size(), place, place_.line});
  unfolded_.text += text;
}

}  // namespace ielp
