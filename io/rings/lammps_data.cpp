#include <algorithm>
#include <tuple>
#include <utility>

#include "io/rings/atoms.hpp"
#include "io/rings/fields.hpp"
#include "io/rings/formats.hpp"
#include "io/rings/limits.hpp"
#include "io/text/text_file.hpp"

namespace ielp {
namespace {

struct Bond {
  std::array<std::int64_t, 2> ids{};
  std::size_t line = 0;
};

struct System {
  std::size_t announced_atoms = 0;
  std::size_t announced_bonds = 0;
  /// A data file does not say which sides are periodic. An image is tried only for a long bond.
  PeriodicBox box{.periodic = {true, true, true}};
  std::vector<Atom> atoms;
  std::vector<Bond> bonds;
  bool names_style = false;
};

void read_header_row(const Rows& row, System& system) {
  auto& [a, b, c] = system.box.edges;
  const auto vector = [&] { return Vector{row.number(0), row.number(1), row.number(2)}; };
  if (row.is(1, {"atoms"})) system.announced_atoms = row.count(0, kMostListedAtoms, "atoms");
  if (row.is(1, {"bonds"})) system.announced_bonds = row.count(0, kMostListedAtoms, "bonds");
  if (row.is(2, {"xlo", "xhi"})) a[0] = row.number(1) - row.number(0);
  if (row.is(2, {"ylo", "yhi"})) b[1] = row.number(1) - row.number(0);
  if (row.is(2, {"zlo", "zhi"})) c[2] = row.number(1) - row.number(0);
  if (row.is(3, {"xy", "xz", "yz"}))
    std::tie(b[0], c[0], c[1]) = std::tuple(row.number(0), row.number(1), row.number(2));
  if (row.is(3, {"avec"})) a = vector();
  if (row.is(3, {"bvec"})) b = vector();
  if (row.is(3, {"cvec"})) c = vector();
}

/// The atom style, as in "Atoms # full".
std::string style_of(std::string_view heading) {
  const std::size_t mark = heading.find('#');
  if (mark == std::string_view::npos) return "";
  const std::vector<std::string_view> words = split_fields(heading.substr(mark + 1));
  return words.empty() ? "" : to_lower(words[0]);
}

/// Eight columns are also those of the style atomic with image flags.
bool has_type_diameter_and_density(const Rows& row) {
  return row.size() == 8 && (!row.is_number(2) || row.number(2) >= 1) && row.number(3) > 0 &&
         row.number(4) > 0;
}

/// From the first row of atoms. Three image flags may follow the columns of any style.
AtomColumns columns_of(const Rows& row, const std::string& style) {
  constexpr std::array<std::pair<std::string_view, std::size_t>, 6> kColumnOfX{
      {{"bond", 3}, {"angle", 3}, {"molecular", 3}, {"full", 4}, {"atomic", 2}, {"bpm/sphere", 5}}};
  AtomColumns columns{.count = row.size(), .id = 0};
  if (style == "hybrid" && row.size() >= 5) {
    columns.place_position(2);
    return columns;
  }
  const bool known = std::ranges::count(kColumnOfX, style, [](auto entry) { return entry.first; });
  for (const auto& [name, x] : kColumnOfX) {
    if (!known && name == "atomic" && has_type_diameter_and_density(row)) continue;
    if ((known && name != style) || (row.size() != x + 3 && row.size() != x + 6)) continue;
    columns.place_position(x);
    if (row.size() == x + 6) columns.image = {x + 3, x + 4, x + 5};
    return columns;
  }
  row.refuse_here("{} columns do not fit the atom style {}", row.size(),
                  known ? style : "bond, angle, molecular or full");
}

void check_room(const Rows& row, std::string_view what, std::size_t found, std::size_t announced) {
  if (found == announced) row.refuse_here("there are more {} than the {} announced", what, found);
}

System read_system(Lines& lines) {
  const std::string& name = lines.name();
  System system;
  std::string section;
  std::string style;
  AtomColumns columns;
  for (Rows rows(lines); rows.next();) {
    if (!rows.is_number(0) && rows.count_numbers() < 3) {
      section = rows.size() == 1 && rows.line() > 1 ? rows.word(0) : "";  // line 1 is a title
      style = style_of(rows.text());
    } else if (section == "atoms") {
      if (system.atoms.empty()) columns = columns_of(rows, style);
      check_room(rows, "atoms", system.atoms.size(), system.announced_atoms);
      system.names_style = !style.empty();
      system.atoms.push_back(read_atom(rows, columns, system.box));
    } else if (section == "bonds") {
      check_room(rows, "bonds", system.bonds.size(), system.announced_bonds);
      system.bonds.push_back({{rows.whole(2), rows.whole(3)}, rows.line()});
    } else if (system.atoms.empty()) {
      read_header_row(rows, system);
    }
  }
  const auto check = [&](std::string_view what, std::size_t announced, std::size_t found) {
    if (announced == found) return;
    refuse("{}: {} {} are announced, but {} are listed", name, announced, what, found);
  };
  check("atoms", system.announced_atoms, system.atoms.size());
  check("bonds", system.announced_bonds, system.bonds.size());
  if (system.bonds.empty()) {
    refuse("{} is a LAMMPS data file with no bonds, so nothing joins its atoms into a ring", name);
  }
  sort_atoms(system.atoms, name);
  return system;
}

/// The places of the atoms that one is bonded to.
struct Neighbours {
  std::array<std::size_t, 2> places{};
  std::size_t count = 0;
};

std::vector<Neighbours> neighbours_in(const System& system, const std::string& name) {
  std::vector<Neighbours> all(system.atoms.size());
  for (const Bond& bond : system.bonds) {
    const auto place_of = [&](std::int64_t id) -> std::size_t {
      // Ids mostly count from 1.
      const auto place = static_cast<std::size_t>(id - 1);
      if (place < system.atoms.size() && system.atoms[place].id == id) return place;
      const auto atom = std::ranges::lower_bound(system.atoms, id, {}, &Atom::id);
      if (atom == system.atoms.end() || atom->id != id) {
        refuse("{}, line {}: the bond names atom {}, which is not listed", name, bond.line, id);
      }
      return atom - system.atoms.begin();
    };
    if (bond.ids[0] == bond.ids[1]) {
      refuse("{}, line {}: the bond joins atom {} to itself", name, bond.line, bond.ids[0]);
    }
    for (const int end : {0, 1}) {
      auto& [places, count] = all[place_of(bond.ids[end])];
      const std::size_t other = place_of(bond.ids[1 - end]);
      if (std::ranges::count(std::span(places).first(count), other) > 0) {
        refuse("{}, line {}: atoms {} and {} are bonded twice", name, bond.line, bond.ids[0],
               bond.ids[1]);
      }
      if (count == 2) {
        refuse("{}, line {}: the molecule branches: this is a third bond of atom {}", name,
               bond.line, bond.ids[end]);
      }
      places[count++] = other;
    }
  }
  const auto end = std::ranges::find(all, 1U, &Neighbours::count);
  if (end != all.end()) {
    const Atom& atom = system.atoms[end - all.begin()];
    refuse("{}, line {}: the molecule is an open chain, not a ring: atom {} has only one bond",
           name, atom.line, atom.id);
  }
  return all;
}

}  // namespace

bool is_lammps_data(Lines& lines) {
  return has_early_row(lines, [](const Rows& row) {
    return row.is(1, {"atom", "types"}) || row.is(2, {"xlo", "xhi"});
  });
}

void parse_lammps_data(Lines& lines, const RingReading& reading, const PlacedRingSink& take) {
  const std::string& name = lines.name();
  const System system = read_system(lines);
  const std::string_view advice =
      system.names_style ? ""
                         : ". If the columns are misread, name the style, as in 'Atoms # full'";
  const std::vector<Neighbours> neighbours = neighbours_in(system, name);
  std::vector<bool> visited(system.atoms.size());
  for (std::size_t first = 0; first < visited.size(); ++first) {
    if (visited[first] || neighbours[first].count == 0) continue;
    std::vector<Atom> loop;
    std::size_t before = std::ranges::max(neighbours[first].places);
    for (std::size_t at = first; !visited[at];) {
      if (loop.size() > kLongestListedRing) {
        refuse_long_ring(name, fmt::format("line {}", loop.front().line));
      }
      visited[at] = true;
      loop.push_back(system.atoms[at]);
      const auto [one, other] = neighbours[at].places;
      before = std::exchange(at, one == before ? other : one);
    }
    take(ring_through(loop, system.box, name, advice));
  }
  if (const auto loose = std::ranges::count(neighbours, 0U, &Neighbours::count); loose > 0) {
    reading.warn(fmt::format("{}: atoms with no bond are left out, {} in all", name, loose));
  }
}

}  // namespace ielp
