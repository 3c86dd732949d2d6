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

std::string lammps_data(std::span<const TitledRing> rings) {
  const std::int64_t half = half_cell(rings);
  const auto across = static_cast<std::int64_t>(std::ceil(std::sqrt(rings.size())));
  std::string atoms;
  std::string bonds;
  std::size_t count = 0;
  for (std::int64_t index = 0; index < std::ssize(rings); ++index) {
    const std::vector<Point> points = centred_vertices(rings[index].steps);
    const std::size_t first = count + 1;
    for (std::size_t i = 0; i < points.size(); ++i) {
      atoms += fmt::format("{} {} 1 {} {} {}\n", first + i, index + 1,
                           points[i][0] + 2 * half * (index % across),
                           points[i][1] + 2 * half * (index / across), points[i][2]);
      bonds += fmt::format("{0} 1 {0} {1}\n", first + i, first + (i + 1) % points.size());
    }
    count += points.size();
  }
  return fmt::format(
      "LAMMPS data file of lattice rings, written by ielp\n\n"
      "{0} atoms\n{0} bonds\n1 atom types\n1 bond types\n\n"
      "{1} {2} xlo xhi\n{1} {2} ylo yhi\n{1} {3} zlo zhi\n\n"
      "Masses\n\n1 1.0\n\nAtoms # bond\n\n{4}\nBonds\n\n{5}",
      count, -half, (2 * across - 1) * half, half, atoms, bonds);
}

}  // namespace ielp
