#include <algorithm>
#include <cmath>

#include "io/rings/atoms.hpp"
#include "io/rings/fields.hpp"
#include "io/rings/formats.hpp"
#include "io/rings/limits.hpp"
#include "io/text/text_file.hpp"

namespace ielp {
namespace {

/// The row "ITEM: BOX BOUNDS", and the three after it.
PeriodicBox read_box(Rows& rows) {
  const bool general = rows.word(3) == "abc";
  const bool tilted = rows.word(3) == "xy";
  const std::size_t flags = general ? 5 : tilted ? 6 : 3;
  PeriodicBox box;
  for (int axis = 0; axis < 3; ++axis) {
    const std::string flag = rows.word(flags + axis);
    box.periodic[axis] = flag == "pp" || flag.empty();  // old dumps have no flags
  }
  std::array<Vector, 3> values{};
  for (Vector& row : values) {
    if (!rows.next()) rows.refuse_here("the file is cut short");
    row = {rows.number(0), rows.number(1), general || tilted ? rows.number(2) : 0};
  }
  if (general) return {values, box.periodic};

  // The rows hold the bounds of an upright box around the tilted one.
  const double xy = values[0][2];
  const double xz = values[1][2];
  const double yz = values[2][2];
  const auto width = [&](int axis) { return values[axis][1] - values[axis][0]; };
  box.edges = {{{width(0) - std::abs(xy) - std::abs(xz), 0, 0},
                {xy, width(1) - std::abs(yz), 0},
                {xz, yz, width(2)}}};
  return box;
}

/// The row "ITEM: ATOMS id type x y z".
AtomColumns read_columns(const Rows& row) {
  std::string header = to_lower(without_comment(row.text()));
  std::erase_if(header, [](char letter) { return letter == '[' || letter == ']'; });  // c_name[1]
  std::vector<std::string_view> names = split_fields(header);
  names.erase(names.begin(), names.begin() + std::min<std::ptrdiff_t>(2, std::ssize(names)));
  const auto find = [&](const std::string& name) -> AtomColumns::Column {
    const auto found = std::ranges::find(names, name);
    if (found == names.end()) return std::nullopt;
    return found - names.begin();
  };

  AtomColumns columns{.count = names.size(), .id = find("id"), .molecule = find("mol")};
  columns.scaled = !(find("x") || find("xu")) || !(find("y") || find("yu"));
  for (int axis = 0; axis < 3; ++axis) {
    const std::string letter(1, "xyz"[axis]);
    const std::string wrapped = columns.scaled ? letter + "s" : letter;
    columns.position[axis] = find(wrapped + "u");
    if (columns.position[axis]) continue;
    columns.position[axis] = find(wrapped);
    columns.image[axis] = find("i" + letter);
    if (columns.position[axis] && !columns.image[axis]) columns.wrapped = true;
  }
  const bool has_z = find("z") || find("zu") || find("zs") || find("zsu");
  if (!columns.position[0] || !columns.position[1] || (has_z && !columns.position[2])) {
    row.refuse_here("the dump needs the columns x y z, xu yu zu, xs ys zs or xsu ysu zsu");
  }
  return columns;
}

}  // namespace

bool is_lammps_dump(Lines& lines) {
  return has_early_row(lines, [](const Rows& row) {
    return row.word(0) == "item:" && (row.word(1) == "number" || row.word(1) == "atoms");
  });
}

void parse_lammps_dump(Lines& lines, const PlacedRingSink& take) {
  Rows rows(lines);
  Frame frame;
  bool has_box = false;
  bool within_frame = false;
  while (rows.next()) {
    if (rows.word(0) != "item:") continue;
    within_frame = true;
    if (rows.word(1) == "number") {
      if (rows.word(3) != "atoms") rows.refuse_here("this LAMMPS dump is not one of atoms");
      if (!rows.next()) break;
      frame.atoms = rows.count(0, kMostListedAtoms, "atoms");
      frame.count_line = rows.line();
    } else if (rows.word(1) == "box") {
      frame.box = read_box(rows);
      has_box = true;
    } else if (rows.word(1) == "atoms") {
      if (frame.count_line == 0) rows.refuse_here("the frame lacks ITEM: NUMBER OF ATOMS");
      frame.columns = read_columns(rows);
      if (frame.columns.scaled && !has_box) rows.refuse_here("the frame lacks ITEM: BOX BOUNDS");
      read_frame(rows, frame, take);
      frame.count_line = 0;
      within_frame = false;
    } else if (rows.word(1) == "timestep" && frame.count_line > 0) {
      rows.refuse_here("the frame before this one lacks ITEM: ATOMS");
    }
  }
  if (within_frame) rows.refuse_here("the last frame ends before its ITEM: ATOMS");
}

}  // namespace ielp
