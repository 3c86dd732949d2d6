#include "io/rings/write/lammps.hpp"

#include <fmt/format.h>

#include <cmath>

#include "io/rings/write/placement.hpp"

namespace ielp {
namespace {

/// Half the side of a cube that holds any of the rings with room to spare.
std::int64_t half_cell(std::span<const TitledRing> rings) {
  int reach = 0;
  for (const TitledRing& ring : rings) {
    for (const Point& point : centred_vertices(ring.steps)) {
      reach = std::max(reach, std::ranges::max(point));
    }
  }
  return reach + 2;
}

}  // namespace

void lammps_data(std::ostream& out, std::span<const TitledRing> rings) {
  const std::int64_t half = half_cell(rings);
  const auto across = static_cast<std::int64_t>(std::ceil(std::sqrt(rings.size())));
  std::size_t count = 0;
  for (const TitledRing& ring : rings) count += ring.steps.size();
  out << fmt::format(
      "LAMMPS data file of lattice rings, written by ielp\n\n"
      "{0} atoms\n{0} bonds\n1 atom types\n1 bond types\n\n"
      "{1} {2} xlo xhi\n{1} {2} ylo yhi\n{1} {3} zlo zhi\n\n"
      "Masses\n\n1 1.0\n\nAtoms # bond\n\n",
      count, -half, (2 * across - 1) * half, half);
  std::size_t id = 0;
  for (std::int64_t index = 0; index < std::ssize(rings) && out; ++index) {
    for (const Point& point : centred_vertices(rings[index].steps)) {
      out << fmt::format("{} {} 1 {} {} {}\n", ++id, index + 1,
                         point[0] + 2 * half * (index % across),
                         point[1] + 2 * half * (index / across), point[2]);
    }
  }
  out << "\nBonds\n\n";
  std::size_t first = 1;
  for (const TitledRing& ring : rings) {
    const std::size_t length = ring.steps.size();
    for (std::size_t i = 0; i < length && out; ++i) {
      out << fmt::format("{0} 1 {0} {1}\n", first + i, first + (i + 1) % length);
    }
    first += length;
  }
}

}  // namespace ielp
