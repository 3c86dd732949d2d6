#include "io/system/cgroup.hpp"

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>

namespace ielp {
namespace {

namespace fs = std::filesystem;

bool lists_memory(const std::string& names) {
  return ("," + names + ",").find(",memory,") != std::string::npos;
}

/// From lines such as "4:cpu,memory:/slurm/job_7" in version 1, and "0::/job_7" in version 2.
std::optional<fs::path> own_group(const fs::path& root, bool version_2) {
  std::ifstream file(root / "proc/self/cgroup");
  for (std::string id, controllers, group; std::getline(file, id, ':') &&
                                           std::getline(file, controllers, ':') &&
                                           std::getline(file, group);) {
    if (version_2 ? controllers.empty() : lists_memory(controllers)) return group;
  }
  return std::nullopt;
}

/// A line of /proc/self/mountinfo.
struct Mount {
  std::string top;  ///< the group that it shows, which in a container need not be "/"
  std::string folder;
  std::string type;
  std::string options;

  explicit Mount(const std::string& line) {
    std::istringstream words(line);
    std::string skipped;
    words >> skipped >> skipped >> skipped >> top >> folder;
    while (words >> skipped && skipped != "-") continue;
    words >> type >> skipped >> options;
  }
};

}  // namespace

std::optional<double> cgroup_memory_limit(const fs::path& root) {
  std::optional<double> lowest;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    const Mount mount(line);
    const bool version_2 = mount.type == "cgroup2";
    if (!version_2 && (mount.type != "cgroup" || !lists_memory(mount.options))) continue;
    const fs::path below = own_group(root, version_2).value_or("").lexically_relative(mount.top);
    if (below.empty() || *below.begin() == "..") continue;

    fs::path folder = root / fs::path(mount.folder).relative_path();
    for (const fs::path& part : "." / below) {
      folder /= part;
      std::ifstream file(folder / (version_2 ? "memory.max" : "memory.limit_in_bytes"));
      if (double limit = 0; file >> limit) lowest = std::min(lowest.value_or(limit), limit);
    }
  }
  return lowest;
}

}  // namespace ielp
