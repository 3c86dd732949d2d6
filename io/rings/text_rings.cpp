#include "io/rings/text_rings.hpp"

#include <algorithm>

#include "io/rings/fields.hpp"
#include "io/rings/text_line.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/knot/newsud.hpp"

namespace ielp {
namespace {

/// Some conversions of line ends put a blank line after every line.
bool is_double_spaced(const std::vector<std::string_view>& lines) {
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if (!trim(without_comment(lines[i - 1])).empty() && !trim(lines[i]).empty()) return false;
  }
  return true;
}

class TextReader {
 public:
  TextReader(std::string_view text, const std::string& name)
      : name_(name), lines_(split_lines(text)), vertices_(name) {}

  std::vector<PlacedRing> read() {
    for (line_ = 1; line_ <= lines_.size(); ++line_) {
      std::visit([&](const auto& content) { take(content); },
                 classify_line(lines_[line_ - 1], line_, announced_ > 0));
    }
    check_count_is_met();
    end_ring();
    return std::move(rings_);
  }

 private:
  void take(BlankLine) { ++blank_lines_; }
  void take(CommentLine) { after_comment_ = true; }

  void take(CountLine count) {
    check_count_is_met();
    if (vertices_.size() > 0 && !vertices_.is_closed()) refuse_line();
    end_ring();
    announced_ = count.vertices;
    count_line_ = line_;
  }

  void take(const Vertex& vertex) {
    if (announced_ == 0 && begins_new_ring(vertex)) end_ring();
    if (announced_ == 0 && count_line_ > 0) {
      refuse("{}, line {}: there are more vertices than line {} announces", name_, line_,
             count_line_);
    }
    vertices_.add(vertex);
    blank_lines_ = 0;
    after_comment_ = false;
    if (vertices_.size() == announced_) end_ring();
  }

  void take(const WordLine& line) {
    if (announced_ > 0 || vertices_.size() > 0) return take(OtherLine{});
    for (const std::string& word : line.words) {
      const Locator locate = [&](std::size_t steps) {
        return steps == 0 ? fmt::format("line {}", line_)
                          : fmt::format("line {}, letter {}", line_, steps);
      };
      Steps steps = from_newsud(word);
      if (steps.size() < word.size()) {
        refuse("{}, {}: '{}' is not one of the steps N, E, W, S, U and D", name_,
               locate(steps.size() + 1), excerpt(word.substr(steps.size(), 1)));
      }
      rings_.push_back(checked_ring(std::move(steps), name_, locate));
    }
    after_word_ = true;
  }

  void take(OtherLine) {
    if (!is_title()) refuse_line();
    if (announced_ == 0) end_ring();
  }

  /// Blank lines and comments part two rings, but not the halves of one that is still open.
  bool begins_new_ring(const Vertex& vertex) const {
    const bool after_gap = blank_lines_ > usual_blank_lines_;
    if (!after_gap && !after_comment_) return false;
    if (!vertices_.is_next_to_last(vertex)) return after_gap || vertices_.is_closed();
    return vertices_.is_closed() && (after_gap || vertices_.is_first(vertex));
  }

  /// Text may precede a ring of coordinates, unless it looks like a damaged vertex.
  bool is_title() const {
    const std::vector<std::string_view> fields = split_fields(lines_[line_ - 1]);
    const auto numbers =
        std::ranges::count_if(fields, [](auto field) { return to_number(field).has_value(); });
    if (after_word_ || (numbers >= 2 && numbers + 1 >= std::ssize(fields))) return false;
    return vertices_.size() == 0 || (blank_lines_ > 0 && vertices_.is_closed());
  }

  [[noreturn]] void refuse_line() const {
    refuse("{}, line {}: expected {}, but found '{}'", name_, line_,
           after_word_ ? "a NEWSUD word" : "2 to 4 coordinates", excerpt(lines_[line_ - 1]));
  }

  void check_count_is_met() const {
    if (announced_ == 0) return;
    refuse("{}, line {}: {} vertices are announced, but {} follow", name_, count_line_, announced_,
           vertices_.size());
  }

  void end_ring() {
    if (vertices_.size() > 0) rings_.push_back(vertices_.finish());
    announced_ = 0;
  }

  const std::string& name_;
  std::vector<std::string_view> lines_;
  int usual_blank_lines_ = is_double_spaced(lines_) ? 1 : 0;
  std::size_t line_ = 0;

  std::vector<PlacedRing> rings_;
  VertexList vertices_;
  std::size_t announced_ = 0;  ///< vertices of the current ring, if a count precedes it
  std::size_t count_line_ = 0;
  int blank_lines_ = 0;  ///< since the last vertex
  bool after_comment_ = false;
  bool after_word_ = false;
};

}  // namespace

std::vector<PlacedRing> parse_text_rings(std::string_view text, const std::string& name) {
  if (text.find(" atom types") != std::string_view::npos &&
      text.find("\nAtoms") != std::string_view::npos) {
    refuse("{} is LAMMPS data, which is only written: export the rings in another format", name);
  }
  return TextReader(text, name).read();
}

}  // namespace ielp
