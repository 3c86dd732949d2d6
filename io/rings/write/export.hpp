#pragma once

#include <filesystem>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lib/geometry/space/step.hpp"

namespace ielp {

struct TitledRing {
  std::span<const Step> steps;
  std::string title;  ///< one line of key=value pairs, for the formats that have room for it
};

/// coordinates, newsud, kymoknot, cube, xyz and lammps.
std::vector<std::string> ring_format_names();

/// The format that a file's extension stands for, and otherwise coordinates.
std::string ring_format_of(const std::filesystem::path& path);

/// Writes ring by ring, and gives up once the stream has failed.
using RingWriter = void (*)(std::ostream& out, std::span<const TitledRing> rings);

/// Rings of `dimension` 2 lie in the plane z = 0. Those of dimension 4 are refused in every format
/// but coordinates.
RingWriter ring_writer(std::string_view format, int dimension);

}  // namespace ielp
