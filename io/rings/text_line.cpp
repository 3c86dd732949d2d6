#include "io/rings/text_line.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "io/rings/fields.hpp"
#include "io/text/text_file.hpp"
#include "lib/geometry/knot/newsud.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

using FieldSpan = std::span<const std::string_view>;

std::optional<Vertex> to_vertex(FieldSpan fields, std::size_t line, BareColumns = {}) {
  if (fields.size() < kMinDimension || fields.size() > kMaxDimension) return std::nullopt;
  Vertex vertex{.columns = fields.size(), .line = line};
  for (std::size_t axis = 0; axis < fields.size(); ++axis) {
    const std::optional<double> value = to_number(fields[axis]);
    if (!value) return std::nullopt;
    vertex.position[axis] = *value;
  }
  return vertex;
}

/// A type number or an index is whole and has no minus sign, not even on a zero.
bool is_label(std::string_view field) {
  const std::optional<double> number = to_number(field);
  return !number || (!std::signbit(*number) && *number == std::round(*number));
}

std::optional<Vertex> to_vertex(FieldSpan fields, std::size_t line, LabelledColumns) {
  if (fields.size() < 4 || !is_label(fields[0])) return std::nullopt;
  const bool index_and_element = fields.size() > 4 && to_number(fields[0]) && !to_number(fields[1]);
  return to_vertex(fields.subspan(index_and_element ? 2 : 1, 3), line);
}

std::optional<Vertex> to_vertex(FieldSpan fields, std::size_t line, const NamedColumns& columns) {
  if (fields.size() != columns.count) return std::nullopt;
  std::array<std::string_view, kMaxDimension> picked;
  std::ranges::transform(columns.of_axis, picked.begin(), [&](std::size_t i) { return fields[i]; });
  return to_vertex(FieldSpan(picked).first(columns.of_axis.size()), line);
}

std::optional<CountLine> to_count(FieldSpan fields) {
  constexpr double kLargestCount = 1e15;
  const std::optional<double> count = fields.size() == 1 ? to_number(fields[0]) : std::nullopt;
  if (!count || *count < 1 || *count > kLargestCount || *count != std::round(*count)) return {};
  return CountLine{static_cast<std::size_t>(*count)};
}

/// A word with a few wrong letters still counts, so that it is refused and not taken for a title.
bool resembles_newsud(std::string_view word) {
  const auto wrong = std::ranges::count_if(
      word, [](char letter) { return kNewsudLetters.find(letter) == std::string_view::npos; });
  return word.size() >= kShortestRing && 4 * wrong <= std::ssize(word);
}

std::optional<WordLine> to_words(FieldSpan fields) {
  WordLine line;
  if (std::ranges::all_of(fields, [](std::string_view field) { return field.size() == 1; })) {
    line.words.push_back(to_lower(fmt::format("{}", fmt::join(fields, ""))));
  } else {
    std::ranges::transform(fields, std::back_inserter(line.words), to_lower);
  }
  // The format's own name is a likely header.
  if (line.words[0] == "newsud" || !std::ranges::all_of(line.words, resembles_newsud)) return {};
  return line;
}

}  // namespace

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

TextLine classify_line(std::string_view text, std::size_t line, const Columns& columns) {
  const std::string_view content = without_comment(text);
  const std::vector<std::string_view> fields = split_fields(content);
  if (fields.empty()) return content.size() < text.size() ? TextLine(CommentLine{}) : BlankLine{};
  const std::optional<Vertex> vertex =
      std::visit([&](const auto& way) { return to_vertex(fields, line, way); }, columns);
  if (vertex) return *vertex;
  if (const std::optional<CountLine> count = to_count(fields)) return *count;
  if (std::optional<WordLine> words = to_words(fields)) return *std::move(words);
  return OtherLine{};
}

}  // namespace ielp
