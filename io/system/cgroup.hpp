#pragma once

#include <filesystem>
#include <optional>

namespace ielp {

/// The lowest memory limit, in bytes, of this process's control group and of those above it, in
/// version 1 or 2. `root` is the folder that holds proc and sys.
std::optional<double> cgroup_memory_limit(const std::filesystem::path& root = "/");

}  // namespace ielp
