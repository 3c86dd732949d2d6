#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/rings/place.hpp"

// Lists in brackets, as JSON, Python, NumPy, Mathematica and MATLAB write them.
namespace ielp {

/// The row that follows a list of vertices. No text holds this character.
inline constexpr std::string_view kEndOfList{"\0", 1};

/// Whether the vertices at the start of a text stand in brackets, rather than in bare rows.
bool holds_nested_lists(std::string_view start);

struct UnfoldedText {
  struct Row {
    std::size_t start = 0;
    std::size_t size = 0;
    TextPlace place;
    std::size_t last_line = 0;
  };

  std::string text;
  std::vector<Row> rows;
};

/// Makes a row of each innermost list, wherever the lines break. Lines outside all brackets stay
/// as they are. What stands around the lists, such as `array` or `dtype=int64`, is dropped.
class ListUnfolder {
 public:
  explicit ListUnfolder(std::string name) : name_(std::move(name)) {}

  /// The rows that end in this piece of the text.
  UnfoldedText unfold(std::string_view piece);
  UnfoldedText finish();

 private:
  struct Bracket {
    TextPlace place;
    std::size_t vertices_before = 0;
    bool follows_key = false;  ///< as in shape=(28, 3)
  };

  void take(char letter);
  void open();
  void close();
  void end_line();
  void end_vertex();
  void end_outer_text();
  void check_not_elided() const;
  void emit(std::string_view text, TextPlace place);

  std::string name_;
  UnfoldedText unfolded_;
  std::vector<Bracket> brackets_;
  std::vector<std::string_view> fields_;
  std::string text_;  ///< since the last bracket
  TextPlace text_place_;
  TextPlace place_{1, 0};
  std::size_t vertices_ = 0;
  std::size_t vertices_before_line_ = 0;
  bool line_has_bracket_ = false;
  bool is_innermost_ = false;
  bool in_scalar_ = false;  ///< as in np.int64(3)
  bool in_string_ = false;
  bool in_comment_ = false;
};

}  // namespace ielp
