#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <variant>

#include "io/rings/fields.hpp"
#include "io/rings/lines.hpp"
#include "io/rings/vertex_list.hpp"

// What one line of a ring file holds.
namespace ielp {

struct BlankLine {};
struct CommentLine {};
/// The bracket that closes a list of vertices.
struct ListEnd {};
struct CountLine {
  std::size_t vertices = 0;  ///< that follow, in KymoKnot and XYZ
};
/// NEWSUD, perhaps mistyped. Each field is a word, unless they are single letters.
struct WordLine {
  std::string spelled;  ///< the word that single letters make, in lower case
};
/// A title or a header where one may stand, and a fault elsewhere.
struct OtherLine {};

using TextLine =
    std::variant<BlankLine, CommentLine, ListEnd, CountLine, Vertex, WordLine, OtherLine>;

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

/// A word with a few wrong letters still counts, so that it is refused and not taken for a title.
bool resembles_newsud(std::string_view word);

/// `fields` are those of the line without its comment.
TextLine classify_line(const Line& line, const Fields& fields, const Columns& columns);

}  // namespace ielp
