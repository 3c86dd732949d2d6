#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "apps/cli/messages.hpp"
#include "io/rings/ring_file.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/knot/builtin.hpp"

namespace ielp {

/// The rings of a ring file, of a built-in knot's name, or of standard input for "-".
/// `dimension` is the value of --dimension.
inline std::vector<Steps> rings_of(const std::string& source, std::optional<int> dimension = {}) {
  if (dimension && (*dimension < kMinDimension || *dimension > kMaxDimension)) {
    refuse("--dimension must be 2, 3 or 4");
  }
  const RingReading reading{dimension, warn};
  if (source == "-") return read_rings("/dev/stdin", reading);
  std::error_code ignored;
  if (!std::filesystem::is_regular_file(source, ignored)) {
    if (std::optional<Steps> ring = builtin_ring(source)) {
      return {fitted_ring(*std::move(ring), dimension.value_or(3), source)};
    }
    if (!std::filesystem::exists(source, ignored) && source.find_first_of("./") == source.npos) {
      refuse("there is no file {}, and the built-in rings are {}", source, kBuiltinRingsInWords);
    }
  }
  return read_rings(source, reading);
}

}  // namespace ielp
