#include "io/rings/ring_file.hpp"

#include <bit>

#include "io/rings/cube.hpp"
#include "io/rings/foreign.hpp"
#include "io/rings/formats.hpp"
#include "io/text/text_file.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr std::size_t kLargestFile = 256 << 20;

std::vector<PlacedRing> parse_text(std::string_view text, const std::string& name,
                                   const RingReading& reading) {
  const std::vector<std::string_view> lines = split_lines(text);
  if (is_lammps_dump(lines)) return parse_lammps_dump(lines, name);
  if (is_lammps_data(lines)) return parse_lammps_data(lines, name, reading);
  if (is_extended_xyz(lines)) return parse_extended_xyz(lines, name);
  if (is_vect(lines)) return parse_vect(lines, name);
  std::vector<PlacedRing> rings;
  try {
    rings = parse_text_rings(lines, name, reading);
  } catch (const InputError&) {
    refuse_foreign_text(lines, name);
    throw;
  }
  if (rings.empty()) refuse_foreign_text(lines, name);
  return rings;
}

std::vector<PlacedRing> parse(std::string_view bytes, const std::string& name,
                              const RingReading& reading) {
  if (bytes.starts_with(kResultFileMark)) {
    refuse("{} is HDF5, not a ring file: export the rings of a result file with 'ielp rings'",
           name);
  }
  refuse_foreign_bytes(bytes, name);
  std::vector<PlacedRing> found = is_cube(bytes)
                                      ? parse_cube(bytes, name)
                                      : parse_text(decode_text(bytes, name), name, reading);
  if (found.empty()) {
    refuse("{} holds no ring: expected lines of x y z, NEWSUD, XYZ, LAMMPS, VECT or CUBE", name);
  }
  if (reading.dimension) {
    for (auto& [steps, place] : found)
      steps = fitted_ring(std::move(steps), *reading.dimension, place);
  }
  return found;
}

}  // namespace

std::vector<Steps> parse_rings(std::string_view bytes, const std::string& name,
                               const RingReading& reading) {
  std::vector<Steps> rings;
  for (PlacedRing& ring : parse(bytes, name, reading)) rings.push_back(std::move(ring.steps));
  return rings;
}

std::vector<Steps> read_rings(const std::filesystem::path& path, const RingReading& reading) {
  return parse_rings(read_bytes(path, kLargestFile), path.string(), reading);
}

Steps fitted_ring(Steps ring, int dimension, const std::string& place) {
  unsigned axes = 0;
  for (const Step step : ring) axes |= 1U << axis_of(step);
  if (axes >> dimension == 0) return ring;
  if (std::popcount(axes) > dimension) {
    refuse("{}: the ring spans {} dimensions, but the lattice has {}", place, std::popcount(axes),
           dimension);
  }
  for (Step& step : ring) {
    step = step_along(std::popcount(axes & ((1U << axis_of(step)) - 1)), sign_of(step));
  }
  return ring;
}

Steps read_start_ring(const std::filesystem::path& path, int dimension) {
  const std::vector<PlacedRing> rings =
      parse(read_bytes(path, kLargestFile), path.string(), {.dimension = dimension});
  if (rings.size() > 1) {
    refuse("{}: a second ring begins here ({} in all), but a start must be one ring",
           rings[1].place, rings.size());
  }
  return rings.front().steps;
}

}  // namespace ielp
