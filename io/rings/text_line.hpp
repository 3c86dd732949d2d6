#pragma once

#include <optional>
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

/// The ways to read the fields of a vertex. Bare: two to four coordinates, and nothing else.
struct BareColumns {};
/// An element, a type number or an index; x y z; and perhaps more.
struct LabelledColumns {};
/// As a header names them.
struct NamedColumns {
  std::size_t count = 0;
  std::vector<std::size_t> of_axis{};
};

using Columns = std::variant<BareColumns, LabelledColumns, NamedColumns>;

/// The columns of a header that names x, y, z and perhaps w, in any order and among others.
std::optional<NamedColumns> named_columns(std::string_view header);

TextLine classify_line(std::string_view text, std::size_t line, const Columns& columns);

}  // namespace ielp
