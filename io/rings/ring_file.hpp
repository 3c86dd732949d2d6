#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "io/rings/reading.hpp"
#include "lib/geometry/space/step.hpp"

namespace ielp {

inline constexpr std::string_view kResultFileMark = "\x89HDF";

/// Hands over the rings of a file in any format of docs/ring-files.md, as they are read; the
/// contents tell which. There is at least one, and each is a polygon. Anything else is refused with
/// the line at fault, perhaps after some rings.
void for_each_ring(const std::filesystem::path& path, const RingReading& reading,
                   const std::function<void(Steps)>& take);

/// All of them at once.
std::vector<Steps> read_rings(const std::filesystem::path& path, const RingReading& reading = {});

/// The same for a file's bytes. `name` is for messages.
std::vector<Steps> parse_rings(std::string_view bytes, const std::string& name,
                               const RingReading& reading = {});

/// The ring, turned into the first `dimension` axes if it lies along others. Refuses one that
/// spans more. `place` is for that message.
Steps fitted_ring(Steps ring, int dimension, const std::string& place);

/// The only ring of a file.
Steps read_start_ring(const std::filesystem::path& path, const RingReading& reading);

}  // namespace ielp
