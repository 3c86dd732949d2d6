#include <cstdlib>
#include <utility>

#include "io/rings/formats.hpp"
#include "io/rings/limits.hpp"
#include "io/rings/vertex_list.hpp"

namespace ielp {
namespace {

bool is_keyword(const std::string& word) { return word == "vect" || word == "4vect"; }

/// Geomview reads field by field, wherever the lines break.
class VectReader {
 public:
  VectReader(Lines& lines, const PlacedRingSink& take) : rows_(lines, false), take_(take) {}

  void read() {
    while (advance()) {
      if (is_keyword(rows_.word(field_))) {
        read_object();
      } else if (has_ring_ && rows_.is_number(field_) && colour_values_-- == 0) {
        rows_.refuse_here("there are more numbers than the VECT header announces");
      }
    }
  }

 private:
  bool advance() {
    if (++field_ < rows_.size()) return true;
    field_ = 0;
    return rows_.next();
  }

  std::size_t next_field(std::string_view wanted) {
    if (!advance()) rows_.refuse_here("the file ends before its {} do", wanted);
    return field_;
  }

  void read_object() {
    const std::size_t columns = rows_.word(field_) == "4vect" ? 4 : 3;
    const std::size_t polylines = rows_.count(next_field("counts"), kMostListedAtoms, "polylines");
    const std::size_t vertices = rows_.count(next_field("counts"));
    colour_values_ = 4 * rows_.count(next_field("counts"));
    const std::size_t header = rows_.line();

    std::vector<std::int64_t> lengths;  // negative for a closed polyline
    std::size_t total = 0;
    while (lengths.size() < polylines && total <= vertices) {
      lengths.push_back(rows_.whole(next_field("counts")));
      if (lengths.back() == 0) rows_.refuse_here("polyline {} has no vertices", lengths.size());
      total += std::abs(lengths.back());
    }
    if (total != vertices) {
      refuse("{}, line {}: {} vertices are announced, but the polylines have {}", rows_.name(),
             header, vertices, total > vertices ? "more" : "fewer");
    }
    for (std::size_t i = 0; i < polylines; ++i) rows_.count(next_field("counts"));  // of colours
    for (const std::int64_t length : lengths) read_polyline(length, columns);
  }

  void read_polyline(std::int64_t length, std::size_t columns) {
    VertexList ring(rows_.name());
    Vertex vertex{.columns = columns};
    while (std::cmp_less(ring.size(), std::abs(length))) {
      for (std::size_t axis = 0; axis < columns; ++axis) {
        vertex.position[axis] = rows_.number(next_field("vertices"));
      }
      vertex.place = {rows_.line()};
      ring.add(vertex);
    }
    if (length > 0 && !ring.is_first(vertex)) {
      rows_.refuse_here("the polyline is open: to close it, write its count as -{}", length);
    }
    take_(ring.finish());
    has_ring_ = true;
  }

  Rows rows_;
  const PlacedRingSink& take_;
  std::size_t field_ = 0;
  std::size_t colour_values_ = 0;  ///< that may still follow the vertices
  bool has_ring_ = false;
};

}  // namespace

bool is_vect(Lines& lines) {
  return has_early_row(lines, [](const Rows& row) {
    const std::size_t first = row.word(0) == "=" || row.word(0) == "list" ? 1 : 0;
    return is_keyword(row.word(first)) && (row.size() == first + 1 || row.is_number(first + 1));
  });
}

void parse_vect(Lines& lines, const PlacedRingSink& take) { VectReader(lines, take).read(); }

}  // namespace ielp
