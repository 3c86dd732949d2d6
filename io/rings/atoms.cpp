#include "io/rings/atoms.hpp"

#include <algorithm>
#include <cmath>

#include "io/rings/limits.hpp"
#include "lib/geometry/ring/polygon.hpp"

namespace ielp {
namespace {

[[noreturn]] void refuse_gap(const Atom& from, const Atom& to, bool closing,
                             const std::string& name, std::string_view advice) {
  const double distance =
      std::hypot(to.position[0] - from.position[0], to.position[1] - from.position[1],
                 to.position[2] - from.position[2]);
  if (closing) {
    refuse("{}, line {}: the ring is open: its last atom is {:g} from its first, of line {}", name,
           from.line, distance, to.line);
  }
  refuse(
      "{}, line {}: the atom is not one lattice step from the one before it, of line {}: they are "
      "{:g} apart{}",
      name, to.line, from.line, distance, advice);
}

std::vector<Atom> read_atoms(Rows& rows, const Frame& frame) {
  std::vector<Atom> atoms;
  atoms.reserve(std::min(frame.atoms, kLongestListedRing + 1));
  std::size_t in_molecule = 0;  // atoms in a row
  while (atoms.size() < frame.atoms) {
    if (!rows.next() || rows.size() == 1 || (!rows.is_number(1) && rows.word(0) == "item:")) {
      refuse("{}, line {}: {} atoms are announced, but {} follow", rows.name(), frame.count_line,
             frame.atoms, atoms.size());
    }
    const Atom atom = read_atom(rows, frame.columns, frame.box);
    in_molecule = in_molecule > 0 && atom.molecule == atoms.back().molecule ? in_molecule + 1 : 1;
    if (in_molecule > kLongestListedRing + 1) {
      refuse_long_ring(rows.name(), fmt::format("line {}", atom.line));
    }
    atoms.push_back(atom);
  }
  if (Rows after = rows.scout(); after.next() && after.count_numbers() >= 2) {
    after.refuse_here("there are more atoms than line {} announces", frame.count_line);
  }
  return atoms;
}

}  // namespace

Atom read_atom(const Rows& row, const AtomColumns& columns, const PeriodicBox& box) {
  if (row.size() < columns.count || (row.size() > columns.count && !columns.allows_more)) {
    row.refuse_here("expected {} columns, but found {}", columns.count, row.size());
  }
  Atom atom{.id = columns.id ? row.whole(*columns.id) : static_cast<std::int64_t>(row.line()),
            .molecule = columns.molecule ? row.whole(*columns.molecule) : 0,
            .line = row.line()};
  Vector images{};
  for (int axis = 0; axis < 3; ++axis) {
    if (const auto column = columns.position[axis]) atom.position[axis] = row.number(*column);
    if (const auto column = columns.image[axis]) images[axis] = row.whole(*column);
  }
  if (columns.scaled) atom.position = box.moved({}, atom.position);
  if (images != Vector{}) atom.position = box.moved(atom.position, images);
  return atom;
}

void sort_atoms(std::vector<Atom>& atoms, const std::string& name) {
  const auto key = [](const Atom& atom) { return std::pair(atom.molecule, atom.id); };
  if (!std::ranges::is_sorted(atoms, {}, key)) std::ranges::stable_sort(atoms, {}, key);
  const auto twin = std::ranges::adjacent_find(atoms, {}, key);
  if (twin != atoms.end()) {
    refuse("{}, line {}: atom {} is already listed at line {}", name, twin[1].line, twin->id,
           twin->line);
  }
}

PlacedRing ring_through(std::span<const Atom> atoms, const PeriodicBox& box,
                        const std::string& name, std::string_view advice) {
  if (atoms.size() > 1 && atoms.back().position == atoms.front().position) {
    atoms = atoms.first(atoms.size() - 1);  // the first atom may be repeated
  }
  if (atoms.size() < kShortestRing) {
    refuse("{}, line {}: a ring needs at least {} atoms, and this molecule has {}", name,
           atoms.front().line, kShortestRing, atoms.size());
  }
  Steps steps;
  Point end{};
  for (std::size_t i = 0; i < atoms.size(); ++i) {
    const Atom& to = atoms[(i + 1) % atoms.size()];
    const std::optional<Step> step = box.step_between(atoms[i].position, to.position);
    if (!step) refuse_gap(atoms[i], to, i + 1 == atoms.size(), name, advice);
    steps.push_back(*step);
    end[axis_of(*step)] += sign_of(*step);
  }
  if (end != Point{}) {
    refuse(
        "{}, line {}: the ring is open: it winds around the periodic box, and ends at an image "
        "of its first atom",
        name, atoms.back().line);
  }
  return checked_ring(std::move(steps), name, [&](std::size_t taken) {
    return fmt::format("line {}", atoms[taken % atoms.size()].line);
  });
}

void read_frame(Rows& rows, const Frame& frame, const PlacedRingSink& take) {
  std::vector<Atom> atoms = read_atoms(rows, frame);
  sort_atoms(atoms, rows.name());
  const std::string_view advice = !frame.columns.id ? ". With no column id, rows must be in order"
                                  : !frame.columns.molecule
                                      ? ". With no column mol, a frame must be one ring"
                                      : "";
  Steps confused;
  for (unsigned index = 0; index < 6 && frame.columns.wrapped; ++index) {
    if (frame.box.confuses(static_cast<Step>(index))) confused.push_back(static_cast<Step>(index));
  }
  for (auto first = atoms.begin(); first != atoms.end();) {
    const auto last =
        std::ranges::upper_bound(first, atoms.end(), first->molecule, {}, &Atom::molecule);
    PlacedRing ring = ring_through({first, last}, frame.box, rows.name(), advice);
    if (std::ranges::find_first_of(ring.steps, confused) != ring.steps.end()) {
      refuse(
          "{}: the periodic box is two steps wide, so a step cannot be told from its opposite: "
          "save unwrapped coordinates",
          ring.place);
    }
    take(std::move(ring));
    first = last;
  }
}

}  // namespace ielp
