#include <algorithm>
#include <cctype>
#include <cmath>

#include "io/rings/atoms.hpp"
#include "io/rings/fields.hpp"
#include "io/rings/formats.hpp"
#include "io/rings/limits.hpp"
#include "io/text/text_file.hpp"

namespace ielp {
namespace {

/// What follows "key=" in a comment line, up to and with the next key. A key may be in quotes.
Fields value_of(std::string_view key, std::string_view comment) {
  comment = trim(comment);
  for (std::size_t at = comment.find(key); at < comment.size(); at = comment.find(key, at + 1)) {
    const unsigned char before = at == 0 ? ' ' : comment[at - 1];
    std::string_view rest = comment.substr(at + key.size());
    rest = trim(rest.substr(std::min(rest.find_first_not_of("\"'"), rest.size())));
    if (std::isalnum(before) || before == '_' || !rest.starts_with('=')) continue;
    return split_fields(rest.substr(1, rest.find('=', 1) - 1));
  }
  return {};
}

/// The value of Properties, as in "species:s:1:pos:r:3".
std::optional<std::string_view> properties_of(std::string_view comment) {
  const Fields value = value_of("properties", comment);
  if (value.empty() || value[0].find(':') == std::string_view::npos) return std::nullopt;
  return value[0];
}

std::optional<PeriodicBox> box_of(std::string_view comment) {
  std::vector<double> numbers;
  for (const std::string_view field : value_of("lattice", comment)) {
    const std::optional<double> number = field_number(field);
    if (!number) break;
    numbers.push_back(*number);
  }
  if (numbers.size() != 3 && numbers.size() != 9) return std::nullopt;
  const Fields flags = value_of("pbc", comment);
  PeriodicBox box;
  for (std::size_t edge = 0; edge < 3; ++edge) {
    if (numbers.size() == 3) box.edges[edge][edge] = numbers[edge];
    if (numbers.size() == 9) std::copy_n(&numbers[3 * edge], 3, box.edges[edge].begin());
    box.periodic[edge] = flags.size() < 3 || flags[edge].starts_with('t') || flags[edge] == "1";
  }
  return box;
}

bool has_keys(std::string_view line) {
  const std::string comment = to_lower(line);
  return properties_of(comment) || box_of(comment);
}

/// As LAMMPS, ASE and OVITO name that column.
bool names_molecules(std::string_view name) {
  std::string letters(name);
  std::erase_if(letters, [](char letter) { return letter == '-' || letter == '_'; });
  constexpr std::array<std::string_view, 5> kNames{"mol", "molid", "molecule", "moleculeid",
                                                   "moleculeidentifier"};
  return std::ranges::count(kNames, letters) > 0;
}

AtomColumns columns_of(std::string_view properties, const Rows& row) {
  constexpr double kWidestProperty = 1e6;
  const auto take = [&] {
    const std::string_view part = properties.substr(0, properties.find(':'));
    properties.remove_prefix(std::min(part.size() + 1, properties.size()));
    return part;
  };
  AtomColumns columns;
  while (!properties.empty()) {
    const std::string_view name = take();
    const std::string_view type = take();
    const double width = to_number(take()).value_or(0);
    if (width < 1 || width > kWidestProperty || width != std::round(width)) {
      row.refuse_here("Properties gives '{}' no proper number of columns, as in pos:R:3",
                      excerpt(name));
    }
    if (name == "pos" && width == 3) columns.place_position(columns.count);
    if (name == "id" && type == "i") columns.id = columns.count;
    if (names_molecules(name) && type == "i") columns.molecule = columns.count;
    columns.count += static_cast<std::size_t>(width);
  }
  if (!columns.position[0]) row.refuse_here("Properties lacks the positions, pos:R:3");
  return columns;
}

/// From a count to its comment line, which may be blank, or follow a stray blank.
void go_to_comment(Rows& rows) {
  if (Rows after = rows.scout(); after.next() && has_keys(after.text())) {
    rows.next();
  } else {
    rows.next_line();
  }
}

}  // namespace

bool is_extended_xyz(Lines& lines) {
  return has_early_row(lines, [](const Rows& row) {
    if (!row.is(1, {})) return false;
    Rows comment = row;
    go_to_comment(comment);
    return has_keys(comment.text());
  });
}

void parse_extended_xyz(Lines& lines, const PlacedRingSink& take) {
  for (Rows rows(lines); rows.next();) {
    if (!rows.is(1, {})) {
      const bool is_title = !has_keys(rows.text()) && rows.count_numbers() < 3;
      if (is_title) continue;
      rows.refuse_here("the number of atoms is missing before '{}'", excerpt(rows.text()));
    }
    Frame frame{.atoms = rows.count(0, kMostListedAtoms, "atoms"), .count_line = rows.line()};
    go_to_comment(rows);
    const std::string comment = to_lower(rows.text());
    const std::optional<std::string_view> properties = properties_of(comment);
    frame.columns = columns_of(properties.value_or("species:s:1:pos:r:3"), rows);
    frame.columns.allows_more = !properties;
    frame.columns.wrapped = true;
    frame.box = box_of(comment).value_or(PeriodicBox{});
    read_frame(rows, frame, take);
  }
}

}  // namespace ielp
