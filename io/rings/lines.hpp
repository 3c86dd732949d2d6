#pragma once

#include <deque>
#include <exception>
#include <optional>
#include <string>
#include <string_view>

#include "io/rings/nested_lists.hpp"
#include "io/text/text_stream.hpp"

namespace ielp {

struct Line {
  std::string_view text;
  TextPlace place;
};

/// A window on the lines of a text, which are numbered from 1 and read as they are asked for.
/// Nested lists appear unfolded, with a line for each vertex.
class Lines {
 public:
  explicit Lines(TextStream& text);

  const std::string& name() const { return text_.name(); }

  /// The number of lines in the text's first piece, by which its format is told.
  std::size_t early() const { return early_; }

  bool has(std::size_t number) { return number < end_ || read_up_to(number); }
  /// A line that `has` has found, and that is not forgotten.
  const Line& operator[](std::size_t number) const { return lines_[number - first_]; }

  void forget_before(std::size_t number) {
    if (number >= pieces_.front().end && pieces_.size() > 1) forget_first_piece();
  }

 private:
  struct Piece {
    std::string text;
    std::size_t end = 0;  ///< the number after that of its last line
  };

  bool read_up_to(std::size_t number);
  void add_lines(std::string piece);
  void add_unfolded(std::string_view piece);
  void forget_first_piece();

  TextStream& text_;
  std::optional<ListUnfolder> lists_;
  std::deque<Piece> pieces_;
  std::deque<Line> lines_;
  std::string begun_line_;
  std::size_t first_ = 1;
  std::size_t end_ = 1;
  std::size_t early_ = 0;
  bool at_end_ = false;
  std::exception_ptr failure_;  ///< every reader that comes this far must meet it
};

}  // namespace ielp
