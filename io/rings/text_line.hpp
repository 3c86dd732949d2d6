#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

#include "io/rings/vertex_list.hpp"

// What one line of a ring file holds.
namespace ielp {

struct BlankLine {};
struct CommentLine {};
struct CountLine {
  std::size_t vertices = 0;  ///< that follow, in KymoKnot and XYZ
};
struct WordLine {
  std::vector<std::string> words;  ///< NEWSUD in lower case, perhaps mistyped
};
/// A title or a header where one may stand, and a fault elsewhere.
struct OtherLine {};

using TextLine = std::variant<BlankLine, CommentLine, CountLine, Vertex, WordLine, OtherLine>;

/// How the fields of a vertex are read.
enum class Columns : std::uint8_t {
  coordinates,  ///< two to four of them, and nothing else
  labelled,     ///< an element, a type number or an index; x y z; and perhaps more
};

TextLine classify_line(std::string_view text, std::size_t line, Columns columns);

}  // namespace ielp
