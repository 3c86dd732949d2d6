#include "io/rings/text_line.hpp"

#include <algorithm>
#include <cmath>
#include <span>

#include "io/text/text_file.hpp"
#include "lib/geometry/knot/newsud.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

using FieldSpan = std::span<const std::string_view>;

std::optional<Vertex> to_vertex(FieldSpan fields, TextPlace place, BareColumns = {}) {
  if (fields.size() < kMinDimension || fields.size() > kMaxDimension) return std::nullopt;
  Vertex vertex{.columns = fields.size(), .place = place};
  for (std::size_t axis = 0; axis < fields.size(); ++axis) {
    const std::optional<double> value = field_number(fields[axis]);
    if (!value) return std::nullopt;
    vertex.position[axis] = *value;
  }
  return vertex;
}

/// A type number or an index is whole and has no minus sign, not even on a zero.
bool is_label(std::string_view field) {
  const std::optional<double> number = field_number(field);
  return !number || (!std::signbit(*number) && *number == std::trunc(*number));
}

std::optional<Vertex> to_vertex(FieldSpan fields, TextPlace place, LabelledColumns) {
  if (fields.size() < 4 || !is_label(fields[0])) return std::nullopt;
  if (place.column > 0 && fields.size() > kMaxDimension + 1) return std::nullopt;  // a flat list
  const bool index_and_element =
      fields.size() > 4 && field_number(fields[0]) && !field_number(fields[1]);
  return to_vertex(fields.subspan(index_and_element ? 2 : 1, 3), place);
}

std::optional<Vertex> to_vertex(FieldSpan fields, TextPlace place, const NamedColumns& columns) {
  if (fields.size() != columns.count) return std::nullopt;
  std::array<std::string_view, kMaxDimension> picked;
  std::ranges::transform(columns.of_axis, picked.begin(), [&](std::size_t i) { return fields[i]; });
  return to_vertex(FieldSpan(picked).first(columns.of_axis.size()), place);
}

std::optional<CountLine> to_count(FieldSpan fields) {
  constexpr double kLargestCount = 1e15;
  const std::optional<double> count = fields.size() == 1 ? field_number(fields[0]) : std::nullopt;
  if (!count || *count < 1 || *count > kLargestCount || *count != std::trunc(*count)) return {};
  return CountLine{static_cast<std::size_t>(*count)};
}

std::optional<WordLine> to_words(FieldSpan fields) {
  if (std::ranges::all_of(fields, [](std::string_view field) { return field.size() == 1; })) {
    std::string word;
    for (const std::string_view letter : fields) word += letter;
    word = to_lower(word);
    if (word == "newsud" || !resembles_newsud(word)) return {};
    return WordLine{word};
  }
  // The format's own name is a likely header.
  if (to_lower(fields[0]) == "newsud" || !std::ranges::all_of(fields, resembles_newsud)) return {};
  return WordLine{};
}

}  // namespace

bool resembles_newsud(std::string_view word) {
  const auto wrong = std::ranges::count_if(word, [](char letter) {
    return std::ranges::count(kNewsudLetters, letter | ('a' - 'A')) == 0;
  });
  return word.size() >= kShortestRing && 4 * wrong <= std::ssize(word);
}

std::optional<NamedColumns> named_columns(std::string_view header) {
  // NumPy writes its header as a comment.
  const std::string lower = to_lower(header.substr(header.starts_with('#') ? 1 : 0));
  const std::vector<std::string_view> names = split_fields(lower);
  NamedColumns columns{.count = names.size()};
  for (const std::string_view axis : {"x", "y", "z", "w"}) {
    if (std::ranges::count(names, axis) != 1) break;
    columns.of_axis.push_back(std::ranges::find(names, axis) - names.begin());
  }
  if (columns.of_axis.size() < 3) return std::nullopt;
  return columns;
}

TextLine classify_line(const Line& line, const Fields& fields, const Columns& columns) {
  if (fields.empty()) {
    const bool has_comment = without_comment(line.text).size() < line.text.size();
    return has_comment ? TextLine(CommentLine{}) : BlankLine{};
  }
  if (fields.size() == 1 && line.text == kEndOfList) return ListEnd{};
  const std::optional<Vertex> vertex =
      std::visit([&](const auto& way) { return to_vertex(fields, line.place, way); }, columns);
  if (vertex) return *vertex;
  if (const std::optional<CountLine> count = to_count(fields)) return *count;
  if (std::optional<WordLine> words = to_words(fields)) return *std::move(words);
  return OtherLine{};
}

}  // namespace ielp
