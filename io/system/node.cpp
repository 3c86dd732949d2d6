#include "io/system/node.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <filesystem>

#include "io/system/cgroup.hpp"
#include "io/text/units.hpp"

namespace ielp {
namespace {

/// 0 unless the variable holds a number.
long long number_in(const char* variable) {
  const char* text = std::getenv(variable);
  return text == nullptr ? 0 : std::strtoll(text, nullptr, 10);
}

std::optional<double> ask_squeue(long long job) {
  const std::string command = fmt::format("squeue -h -j {} -o '%A %L' 2>/dev/null </dev/null", job);
  FILE* answer = popen(command.c_str(), "r");
  if (answer == nullptr) return std::nullopt;
  // The id of an array's last task also selects all the others.
  const std::string ours = fmt::format("{} ", job);
  std::optional<double> seconds;
  for (std::array<char, 128> buffer{}; std::fgets(buffer.data(), buffer.size(), answer);) {
    const std::string line = buffer.data();
    if (line.starts_with(ours)) {
      seconds = parse_duration(line.substr(ours.size(), line.find('\n') - ours.size()));
    }
  }
  pclose(answer);
  return seconds;
}

}  // namespace

std::string host_name() {
  std::array<char, 256> name{};
  gethostname(name.data(), name.size() - 1);
  return name.data();
}

double node_memory_bytes() {
  const double bytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE);
  return std::min(bytes, cgroup_memory_limit().value_or(bytes));
}

std::optional<double> slurm_seconds_left() {
  // Slurm sets this from version 23.02.
  if (const long long end = number_in("SLURM_JOB_END_TIME"); end > 0) {
    return static_cast<double>(end - std::time(nullptr));
  }
  const long long job = number_in("SLURM_JOB_ID");
  return job > 0 ? ask_squeue(job) : std::nullopt;
}

bool user_watches_stderr() {
  if (std::getenv("OMPI_COMM_WORLD_SIZE") == nullptr) return isatty(STDERR_FILENO) != 0;
  std::error_code ignored;
  const std::string target =
      std::filesystem::read_symlink(fmt::format("/proc/{}/fd/2", getppid()), ignored);
  return target.starts_with("/dev/pts/") || target.starts_with("/dev/tty");
}

}  // namespace ielp
