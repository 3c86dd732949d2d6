#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "lib/geometry/space/step.hpp"

namespace ielp {

inline constexpr std::string_view kResultFileMark = "\x89HDF";

/// The rings of a file of coordinates, NEWSUD, KymoKnot, XYZ or CUBE; the contents tell which.
/// There is at least one, and each is a polygon. Anything else is refused with the line at fault.
std::vector<Steps> read_rings(const std::filesystem::path& path);

/// The same for a file's bytes. `name` is for messages.
std::vector<Steps> parse_rings(std::string_view bytes, const std::string& name);

/// The only ring of a file, turned into the first `dimension` axes if it lies along others.
Steps read_start_ring(const std::filesystem::path& path, int dimension);

}  // namespace ielp
