#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "apps/cli/messages.hpp"
#include "io/rings/ring_file.hpp"
#include "io/rings/ring_spool.hpp"
#include "lib/base/error.hpp"
#include "lib/geometry/knot/builtin.hpp"

namespace ielp {

/// Adds a list: the rings of a file, of a built-in knot's name, or of standard input for "-".
/// `dimension` is the value of --dimension.
inline void add_rings(RingSpool& rings, const std::string& source, std::optional<int> dimension) {
  if (dimension && (*dimension < kMinDimension || *dimension > kMaxDimension)) {
    refuse("--dimension must be 2, 3 or 4");
  }
  rings.begin_list();
  std::error_code ignored;
  if (source != "-" && !std::filesystem::is_regular_file(source, ignored)) {
    if (std::optional<Steps> ring = builtin_ring(source)) {
      return rings.add(fitted_ring(*std::move(ring), dimension.value_or(3), source));
    }
    if (!std::filesystem::exists(source, ignored) && source.find_first_of("./") == source.npos) {
      refuse("there is no file {}, and the built-in rings are {}", source, kBuiltinRingsInWords);
    }
  }
  for_each_ring(source == "-" ? "/dev/stdin" : source, {dimension, warn},
                [&](const Steps& ring) { rings.add(ring); });
}

}  // namespace ielp
