#pragma once

#include <string>
#include <vector>

#include "io/rings/lines.hpp"
#include "io/rings/text_line.hpp"

namespace ielp {

/// Reads coordinates, NEWSUD, KymoKnot and plain XYZ line by line, with one meaning of the columns.
class TextReader {
 public:
  /// `header` is a line of column numbers such as "0,1,2", which is then no vertex.
  TextReader(Lines& lines, Columns columns, std::string header = "");

  /// Takes the next line, which has this number and these fields.
  void read(std::size_t number, const Fields& fields);
  void finish();

  /// Those that have ended. The caller may take them away.
  std::vector<PlacedRing>& rings() { return rings_; }
  std::size_t lines_seen() const { return number_; }
  std::size_t vertices_seen() const { return vertices_seen_; }
  bool has_counts() const { return count_line_ > 0; }
  bool is_labelled() const { return std::holds_alternative<LabelledColumns>(columns_); }

 private:
  bool is_header(const TextLine& content) const;
  bool is_xyz_comment(const TextLine& content) const;
  bool begins_new_ring(const Vertex& vertex) const;
  bool is_title() const;

  void take(BlankLine);
  void take(CommentLine);
  void take(ListEnd);
  void take(CountLine count);
  void take(const Vertex& vertex);
  void take(const WordLine& words);
  void take(OtherLine);

  [[noreturn]] void refuse_line(std::string_view remark = "") const;
  void check_count_is_met() const;
  void end_ring();

  Lines& lines_;
  const std::string& name_;
  Columns columns_;
  std::string header_;
  int usual_blank_lines_;

  std::size_t number_ = 0;  ///< of the current line
  Line line_;
  const Fields* fields_ = nullptr;
  std::size_t last_useful_line_ = 0;
  std::size_t vertices_seen_ = 0;

  std::vector<PlacedRing> rings_;
  VertexList vertices_;
  std::size_t announced_ = 0;  ///< vertices of the current ring, if a count precedes it
  std::size_t count_line_ = 0;
  TextPlace count_place_;
  int blank_lines_ = 0;  ///< since the last vertex
  bool after_comment_ = false;
  bool after_header_ = false;
  bool after_word_ = false;
};

}  // namespace ielp
