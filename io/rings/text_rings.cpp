#include <algorithm>

#include "io/rings/fields.hpp"
#include "io/rings/formats.hpp"
#include "io/rings/text_line.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/knot/newsud.hpp"

namespace ielp {
namespace {

/// Some conversions of line ends put a blank line after every line.
bool is_double_spaced(Lines lines) {
  for (std::size_t i = 1; i < lines.size(); ++i) {
    if (!trim(without_comment(lines[i - 1])).empty() && !trim(lines[i]).empty()) return false;
  }
  return true;
}

class TextReader {
 public:
  TextReader(Lines lines, const std::string& name, const Columns& columns)
      : name_(name), lines_(lines), columns_(columns), vertices_(name) {}

  std::vector<PlacedRing> read() {
    for (line_ = 1; line_ <= lines_.size(); ++line_) {
      const TextLine content = classify(line_);
      if (!is_xyz_comment(content)) std::visit([&](const auto& kind) { take(kind); }, content);
    }
    check_count_is_met();
    end_ring();
    return std::move(rings_);
  }

  std::size_t vertices_seen() const { return vertices_seen_; }
  bool has_counts() const { return count_line_ > 0; }

 private:
  bool is_labelled() const { return std::holds_alternative<LabelledColumns>(columns_); }

  TextLine classify(std::size_t line) const {
    return line <= lines_.size() ? classify_line(lines_[line - 1], line, columns_) : BlankLine{};
  }

  /// The line after a count may hold anything in XYZ, and is the first vertex in KymoKnot.
  bool is_xyz_comment(const TextLine& content) const {
    const std::size_t stride = 1 + usual_blank_lines_;
    if (announced_ == 0 || line_ != count_line_ + stride) return false;
    if (std::holds_alternative<CountLine>(content)) return true;
    const Vertex* const vertex = std::get_if<Vertex>(&content);
    const TextLine last = classify(line_ + stride * announced_);
    const Vertex* const last_vertex = std::get_if<Vertex>(&last);
    if (last_vertex == nullptr) return false;
    return vertex == nullptr || is_labelled() || vertex->columns != last_vertex->columns;
  }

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
    ++vertices_seen_;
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
    const std::size_t numbers = count_numbers(fields);
    if (after_word_ || (numbers >= 2 && numbers + 1 >= fields.size())) return false;
    return vertices_.size() == 0 || (blank_lines_ > 0 && vertices_.is_closed());
  }

  [[noreturn]] void refuse_line() const {
    const char* const vertex = is_labelled() ? "a label and x y z" : "2 to 4 coordinates";
    refuse("{}, line {}: expected {}, but found '{}'", name_, line_,
           after_word_ ? "a NEWSUD word" : vertex, excerpt(lines_[line_ - 1]));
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
  Lines lines_;
  const Columns& columns_;
  int usual_blank_lines_ = is_double_spaced(lines_) ? 1 : 0;
  std::size_t line_ = 0;
  std::size_t vertices_seen_ = 0;

  std::vector<PlacedRing> rings_;
  VertexList vertices_;
  std::size_t announced_ = 0;  ///< vertices of the current ring, if a count precedes it
  std::size_t count_line_ = 0;
  int blank_lines_ = 0;  ///< since the last vertex
  bool after_comment_ = false;
  bool after_word_ = false;
};

/// What came of reading the file with one meaning of its columns.
struct Attempt {
  std::vector<PlacedRing> rings;
  std::string refusal;
  std::size_t vertices = 0;
  bool has_counts = false;
};

Attempt attempt(Lines lines, const std::string& name, const Columns& columns) {
  TextReader reader(lines, name, columns);
  Attempt result;
  try {
    result.rings = reader.read();
  } catch (const InputError& error) {
    result.refusal = error.what();
  }
  result.vertices = reader.vertices_seen();
  result.has_counts = reader.has_counts();
  return result;
}

/// By the last header before the first row of numbers. With none, there are no rings or vertices.
Attempt attempt_by_header(Lines lines, const std::string& name) {
  std::optional<NamedColumns> columns;
  for (const std::string_view line : lines) {
    if (std::optional<NamedColumns> named = named_columns(line)) {
      columns = std::move(named);
    } else if (count_numbers(split_fields(without_comment(line))) >= 3) {
      break;
    }
  }
  return columns ? attempt(lines, name, *columns) : Attempt{};
}

}  // namespace

std::vector<PlacedRing> parse_text_rings(Lines lines, const std::string& name,
                                         const RingReading& reading) {
  Attempt named = attempt_by_header(lines, name);
  if (!named.rings.empty()) return std::move(named.rings);
  Attempt labelled = attempt(lines, name, LabelledColumns{});
  const bool has_labels = !labelled.rings.empty();
  if (has_labels && labelled.vertices == 0) return std::move(labelled.rings);  // NEWSUD
  Attempt bare = attempt(lines, name, BareColumns{});
  if (!bare.rings.empty() && (!has_labels || reading.dimension == 4)) return std::move(bare.rings);
  if (!has_labels) {
    // The reading that got further is the one that was meant.
    const Attempt* furthest = &bare;
    for (const Attempt* other : {&labelled, &named}) {
      if (other->vertices > 0 && other->vertices >= furthest->vertices) furthest = other;
    }
    if (!furthest->refusal.empty()) throw InputError(furthest->refusal);
    return {};
  }
  // Both succeed only if the first column is constant along each ring.
  if (!bare.rings.empty() && !reading.dimension && !labelled.has_counts) {
    reading.warn(fmt::format(
        "{}: the first of four columns is taken for an atom type. Give --dimension 3 to confirm "
        "that, or --dimension 4 if it is a coordinate",
        name));
  }
  return std::move(labelled.rings);
}

}  // namespace ielp
