#pragma once

#include <ostream>
#include <span>

#include "io/rings/write/export.hpp"

namespace ielp {

/// A LAMMPS data file of atom style `bond`. It has no frames, so each ring is a molecule, and the
/// rings stand side by side on a square grid.
void lammps_data(std::ostream& out, std::span<const TitledRing> rings);

}  // namespace ielp
