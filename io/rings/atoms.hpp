#pragma once

#include <optional>
#include <span>
#include <vector>

#include "io/rings/box.hpp"
#include "io/rings/placed_ring.hpp"
#include "io/rings/rows.hpp"

// Tables of atoms in a box, which LAMMPS files and extended XYZ have in common.
namespace ielp {

struct Atom {
  std::int64_t id = 0;
  std::int64_t molecule = 0;
  Vector position{};
  std::size_t line = 0;
};

/// Which field of a row holds what.
struct AtomColumns {
  using Column = std::optional<std::size_t>;

  std::size_t count = 0;
  bool allows_more = false;
  Column id{};
  Column molecule{};
  std::array<Column, 3> position{};
  std::array<Column, 3> image{};  ///< how many edges of the box to add
  bool scaled = false;            ///< positions are fractions of the edges
  bool wrapped = false;           ///< into the box, with nothing to tell how often

  void place_position(std::size_t first) { position = {first, first + 1, first + 2}; }
};

/// The atom of the current row.
Atom read_atom(const Rows& row, const AtomColumns& columns, const PeriodicBox& box);

/// Sorts by molecule and id. Refuses an id that a molecule has twice.
void sort_atoms(std::vector<Atom>& atoms, const std::string& name);

/// The ring that visits the atoms in order. `advice` is added to a refusal of their distance.
PlacedRing ring_through(std::span<const Atom> atoms, const PeriodicBox& box,
                        const std::string& name, std::string_view advice = "");

struct Frame {
  std::size_t atoms = 0;
  std::size_t count_line = 0;  ///< where their number is announced
  AtomColumns columns{};
  PeriodicBox box{};
};

/// Reads the rows after the current one, and hands over a ring for each molecule.
void read_frame(Rows& rows, const Frame& frame, const PlacedRingSink& take);

}  // namespace ielp
