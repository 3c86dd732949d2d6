#pragma once

#include "io/rings/placed_ring.hpp"
#include "io/rings/reading.hpp"
#include "io/rings/rows.hpp"

// The text formats of ring files, each with a source file of its name.
namespace ielp {

bool is_lammps_dump(Lines& lines);
/// A ring for each molecule of each frame, through its atoms in the order of their ids.
void parse_lammps_dump(Lines& lines, const PlacedRingSink& take);

bool is_lammps_data(Lines& lines);
/// A ring for each loop of bonds. It leaves its lowest id for the lower of that atom's neighbours.
void parse_lammps_data(Lines& lines, const RingReading& reading, const PlacedRingSink& take);

bool is_extended_xyz(Lines& lines);
void parse_extended_xyz(Lines& lines, const PlacedRingSink& take);

bool is_vect(Lines& lines);
void parse_vect(Lines& lines, const PlacedRingSink& take);

/// The formats that bear no mark: coordinates, NEWSUD, KymoKnot and plain XYZ.
void parse_text_rings(Lines& lines, const RingReading& reading, const PlacedRingSink& take);

}  // namespace ielp
