#pragma once

#include <string>
#include <vector>

#include "io/rings/placed_ring.hpp"
#include "io/rings/reading.hpp"
#include "io/rings/rows.hpp"

// The text formats of ring files, each with a source file of its name.
namespace ielp {

bool is_lammps_dump(Lines lines);
/// A ring for each molecule of each frame, through its atoms in the order of their ids.
std::vector<PlacedRing> parse_lammps_dump(Lines lines, const std::string& name);

bool is_lammps_data(Lines lines);
/// A ring for each loop of bonds. It leaves its lowest id for the lower of that atom's neighbours.
std::vector<PlacedRing> parse_lammps_data(Lines lines, const std::string& name,
                                          const RingReading& reading);

bool is_extended_xyz(Lines lines);
std::vector<PlacedRing> parse_extended_xyz(Lines lines, const std::string& name);

bool is_vect(Lines lines);
std::vector<PlacedRing> parse_vect(Lines lines, const std::string& name);

/// The formats that bear no mark: coordinates, NEWSUD, KymoKnot and plain XYZ.
std::vector<PlacedRing> parse_text_rings(Lines lines, const std::string& name,
                                         const RingReading& reading);

}  // namespace ielp
