#include "io/rings/ring_file.hpp"

#include <bit>

#include "io/rings/cube.hpp"
#include "io/rings/foreign.hpp"
#include "io/rings/formats.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

/// Returns the name of a foreign format that the text may be in, if it has no rings.
std::string_view parse_text(ByteStream& bytes, const RingReading& reading,
                            const PlacedRingSink& take) {
  TextStream text(bytes);
  Lines lines(text);
  if (is_lammps_dump(lines)) {
    parse_lammps_dump(lines, take);
  } else if (is_lammps_data(lines)) {
    parse_lammps_data(lines, reading, take);
  } else if (is_extended_xyz(lines)) {
    parse_extended_xyz(lines, take);
  } else if (is_vect(lines)) {
    parse_vect(lines, take);
  } else {
    const std::string_view foreign = foreign_text_format(lines);
    try {
      parse_text_rings(lines, reading, take);
    } catch (const InputError&) {
      refuse_foreign_text(foreign, bytes.name());
      throw;
    }
    return foreign;
  }
  return {};
}

void parse(ByteStream& bytes, const RingReading& reading, const PlacedRingSink& take) {
  const std::string& name = bytes.name();
  const std::string_view start = bytes.peek(512);  // holds the mark of any binary format
  if (start.starts_with(kResultFileMark)) {
    refuse("{} is HDF5, not a ring file: export the rings of a result file with 'ielp rings'",
           name);
  }
  refuse_foreign_bytes(start, name);
  bool has_rings = false;
  const PlacedRingSink fit_and_take = [&](PlacedRing ring) {
    has_rings = true;
    if (reading.dimension) {
      ring.steps = fitted_ring(std::move(ring.steps), *reading.dimension, ring.place);
    }
    take(std::move(ring));
  };
  if (is_cube(start)) return parse_cube(bytes, fit_and_take);
  const std::string_view foreign = parse_text(bytes, reading, fit_and_take);
  if (has_rings) return;
  refuse_foreign_text(foreign, name);
  refuse("{} holds no ring: expected lines of x y z, NEWSUD, XYZ, LAMMPS, VECT or CUBE", name);
}

}  // namespace

void for_each_ring(const std::filesystem::path& path, const RingReading& reading,
                   const std::function<void(Steps)>& take) {
  ByteStream bytes(path);
  parse(bytes, reading, [&](PlacedRing ring) { take(std::move(ring.steps)); });
}

std::vector<Steps> read_rings(const std::filesystem::path& path, const RingReading& reading) {
  std::vector<Steps> rings;
  for_each_ring(path, reading, [&](Steps ring) { rings.push_back(std::move(ring)); });
  return rings;
}

std::vector<Steps> parse_rings(std::string_view bytes, const std::string& name,
                               const RingReading& reading) {
  std::vector<Steps> rings;
  ByteStream stream(bytes, name);
  parse(stream, reading, [&](PlacedRing ring) { rings.push_back(std::move(ring.steps)); });
  return rings;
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

Steps read_start_ring(const std::filesystem::path& path, const RingReading& reading) {
  Steps start;
  ByteStream bytes(path);
  parse(bytes, reading, [&](PlacedRing ring) {
    if (!start.empty()) {
      refuse("{}: a second ring begins here, but a start must be one ring", ring.place);
    }
    start = std::move(ring.steps);
  });
  return start;
}

}  // namespace ielp
