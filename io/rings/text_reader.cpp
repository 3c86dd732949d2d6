#include "io/rings/text_reader.hpp"

#include <algorithm>
#include <array>
#include <cctype>

#include "io/rings/limits.hpp"
#include "io/rings/rows.hpp"
#include "io/text/text_file.hpp"
#include "lib/geometry/knot/newsud.hpp"

namespace ielp {
namespace {

/// Some conversions of line ends put a blank line after every line.
bool is_double_spaced(const Lines& lines) {
  for (std::size_t i = 1; i < lines.early(); ++i) {
    if (!trim(without_comment(lines[i].text)).empty() && !trim(lines[i + 1].text).empty()) {
      return false;
    }
  }
  return true;
}

bool is_missing_value(std::string_view field) {
  constexpr std::array<std::string_view, 9> kWords{
      "na", "n/a", "nan", "inf", "infinity", "none", "null", "missing", "indeterminate"};
  return std::ranges::count(kWords, to_lower(field.substr(field.starts_with('-') ? 1 : 0))) > 0;
}

bool is_damaged_vertex(const Fields& fields) {
  const std::size_t numbers = count_numbers(fields);
  const auto missing = static_cast<std::size_t>(std::ranges::count_if(fields, is_missing_value));
  const bool is_numbered_title =  // as "Ring 1 28"
      fields.size() == 3 && numbers == 2 && missing == 0 && fields[0].size() > 3 &&
      std::isalpha(static_cast<unsigned char>(fields[0][0])) != 0;
  return !is_numbered_title && numbers + missing >= 2 && numbers + missing + 1 >= fields.size();
}

}  // namespace

TextReader::TextReader(Lines& lines, Columns columns, std::string header)
    : lines_(lines),
      name_(lines.name()),
      columns_(std::move(columns)),
      header_(std::move(header)),
      usual_blank_lines_(is_double_spaced(lines) ? 1 : 0),
      vertices_(name_) {}

void TextReader::read(std::size_t number, const Fields& fields) {
  number_ = number;
  line_ = lines_[number];
  fields_ = &fields;
  const TextLine content = classify_line(line_, fields, columns_);
  if (is_header(content)) {
    end_ring();
    after_header_ = true;
  } else if (!is_xyz_comment(content)) {
    std::visit([&](const auto& kind) { take(kind); }, content);
  }
  if (number - last_useful_line_ > kMostIdleLines) refuse_idle_lines(name_, line_.place);
}

void TextReader::finish() {
  check_count_is_met();
  end_ring();
}

/// Tables that were joined each bring their header, but a ring may also visit the site (0, 1, 2).
bool TextReader::is_header(const TextLine& content) const {
  if (header_.empty() || line_.text != header_ || after_header_) return false;
  if (vertices_.size() == 0) return true;
  const Vertex* const vertex = std::get_if<Vertex>(&content);
  return vertices_.is_closed() && (vertex == nullptr || !vertices_.is_next_to_last(*vertex));
}

/// The line after a count may hold anything in XYZ, and is the first vertex in KymoKnot.
bool TextReader::is_xyz_comment(const TextLine& content) const {
  const std::size_t stride = 1 + usual_blank_lines_;
  if (announced_ == 0 || number_ != count_line_ + stride) return false;
  if (std::holds_alternative<CountLine>(content)) return true;
  const std::size_t last_number = number_ + stride * announced_;
  if (!lines_.has(last_number)) return false;
  const Line& last_line = lines_[last_number];
  const TextLine last =
      classify_line(last_line, split_fields(without_comment(last_line.text)), columns_);
  const Vertex* const last_vertex = std::get_if<Vertex>(&last);
  if (last_vertex == nullptr) return false;
  const Vertex* const vertex = std::get_if<Vertex>(&content);
  return vertex == nullptr || is_labelled() || vertex->columns != last_vertex->columns;
}

void TextReader::take(BlankLine) { ++blank_lines_; }
void TextReader::take(CommentLine) { after_comment_ = true; }
void TextReader::take(ListEnd) { finish(); }

void TextReader::take(CountLine count) {
  check_count_is_met();
  if (vertices_.size() > 0 && !vertices_.is_closed()) refuse_line();
  end_ring();
  if (count.vertices > kLongestListedRing + 1) {
    refuse("{}, {}: {} vertices are announced, but the limit is {}", name_, line_.place,
           count.vertices, kLongestListedRing);
  }
  announced_ = count.vertices;
  count_line_ = number_;
  count_place_ = line_.place;
}

void TextReader::take(const Vertex& vertex) {
  ++vertices_seen_;
  last_useful_line_ = number_;
  if (announced_ == 0 && begins_new_ring(vertex)) end_ring();
  if (announced_ == 0 && count_line_ > 0) {
    refuse("{}, {}: there are more vertices than {} announces", name_, line_.place, count_place_);
  }
  vertices_.add(vertex);
  blank_lines_ = 0;
  after_comment_ = after_header_ = false;
  if (vertices_.size() == announced_) end_ring();
}

void TextReader::take(const WordLine& words) {
  if (announced_ > 0 || vertices_.size() > 0) return take(OtherLine{});
  const Locator locate = [&](std::size_t steps) {
    return steps == 0 ? fmt::format("{}", line_.place)
                      : fmt::format("{}, letter {}", line_.place, steps);
  };
  const auto add = [&](const std::string& word) {
    Steps steps = from_newsud(word);
    if (steps.size() < word.size()) {
      refuse("{}, {}: '{}' is not one of the steps N, E, W, S, U and D", name_,
             locate(steps.size() + 1), excerpt(word.substr(steps.size(), 1)));
    }
    rings_.push_back(checked_ring(std::move(steps), name_, locate));
  };
  if (!words.spelled.empty()) {
    add(words.spelled);
  } else {
    for (const std::string_view field : *fields_) add(to_lower(field));
  }
  after_word_ = true;
  last_useful_line_ = number_;
}

void TextReader::take(OtherLine) {
  if (vertices_.size() > 0 && is_elided(line_.text)) {
    refuse("{}, {}: {}", name_, line_.place, kElided);
  }
  if (line_.place.column > 0 && count_numbers(*fields_) > kMaxDimension + 1) {
    refuse("{}, {}: the list holds {} numbers: give each vertex a list of its own", name_,
           line_.place, count_numbers(*fields_));
  }
  if (!is_title()) refuse_line();
  if (vertices_.size() > 0 && !vertices_.is_closed()) {
    refuse_line(", and the ring before it is open");
  }
  if (announced_ > 0 && vertices_.size() > 0) check_count_is_met();
  if (announced_ == 0) end_ring();
}

/// Blank lines and comments part two rings, but not the halves of one that is still open.
bool TextReader::begins_new_ring(const Vertex& vertex) const {
  const bool after_gap = blank_lines_ > usual_blank_lines_;
  if (!after_gap && !after_comment_) return false;
  if (!vertices_.is_next_to_last(vertex)) return after_gap || vertices_.is_closed();
  return vertices_.is_closed() && (after_gap || vertices_.is_first(vertex));
}

/// Text may stand between rings, unless it looks like a damaged vertex or word.
bool TextReader::is_title() const {
  if (is_damaged_vertex(*fields_)) return false;
  return !after_word_ || (line_.text.find_first_of("0123456789:") != std::string_view::npos &&
                          std::ranges::none_of(*fields_, resembles_newsud));
}

void TextReader::refuse_line(std::string_view remark) const {
  const char* const vertex = is_labelled() ? "a label and x y z" : "2 to 4 coordinates";
  refuse("{}, {}: expected {}, but found '{}'{}", name_, line_.place,
         after_word_ ? "a NEWSUD word" : vertex, excerpt(line_.text), remark);
}

void TextReader::check_count_is_met() const {
  if (announced_ == 0) return;
  refuse("{}, {}: {} vertices are announced, but {} follow", name_, count_place_, announced_,
         vertices_.size());
}

void TextReader::end_ring() {
  if (vertices_.size() > 0) rings_.push_back(vertices_.finish());
  announced_ = 0;
}

}  // namespace ielp
