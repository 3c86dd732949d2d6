#pragma once

#include <span>
#include <string>

#include "io/rings/write/export.hpp"

namespace ielp {

/// A LAMMPS data file of atom style `bond`. It has no frames, so each ring is a molecule, and the
/// rings stand side by side on a square grid.
std::string lammps_data(std::span<const TitledRing> rings);

}  // namespace ielp
