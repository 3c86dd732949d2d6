#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "io/rings/ring_file.hpp"
#include "lib/geometry/knot/builtin.hpp"

namespace ielp {

/// The rings of a ring file, of a built-in knot's name, or of standard input for "-".
inline std::vector<Steps> rings_of(const std::string& source) {
  if (source == "-") return read_rings("/dev/stdin");
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(source, ignored)) {
    if (std::optional<Steps> ring = builtin_ring(source)) return {*std::move(ring)};
  }
  return read_rings(source);
}

}  // namespace ielp
