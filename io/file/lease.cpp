#include "io/file/lease.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstring>
#include <fstream>
#include <optional>
#include <random>
#include <sstream>
#include <utility>

#include "io/system/node.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr int kSilentBeats = 16;
/// More than one, because the ranks of a killed mpirun live on for a moment.
constexpr int kBeatsOfALiveJob = 5;

std::filesystem::path lock_of(const std::filesystem::path& target) {
  return target.string() + ".lock";
}

/// Opens the file anew, which is what makes NFS look at the server.
std::optional<std::string> first_line(const std::filesystem::path& path) {
  std::ifstream file(path);
  if (!file) return std::nullopt;
  std::string line;
  std::getline(file, line);
  return line;
}

/// Names the set of processes whose ids mean the same as ours: this boot and this container.
std::string process_table() {
  std::error_code ignored;
  return first_line("/proc/sys/kernel/random/boot_id").value_or("") + "/" +
         std::filesystem::read_symlink("/proc/self/ns/pid", ignored).string();
}

struct Holder {
  std::string host;
  pid_t process = 0;
  std::string table;

  explicit Holder(const std::string& line) { std::istringstream(line) >> host >> process >> table; }

  std::string name() const { return fmt::format("process {} on {}", process, host); }

  bool is_known_dead() const {
    if (host != host_name() || table != process_table() || process <= 0) return false;
    const std::string status = first_line(fmt::format("/proc/{}/stat", process)).value_or("");
    return status.find(") Z ") != std::string::npos || (kill(process, 0) != 0 && errno == ESRCH);
  }
};

}  // namespace

Lease::Lease(const std::filesystem::path& target, std::chrono::milliseconds beat)
    : target_(target), path_(lock_of(target)), beat_(beat) {
  identity_ = fmt::format("{} {} {} {:08x} ", host_name(), getpid(), process_table(),
                          std::random_device()());
  while ((descriptor_ = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666)) < 0) {
    if (errno == EEXIST) {
      outwait_holder();
      if (unlink(path_.c_str()) == 0 || errno == ENOENT) continue;
    }
    if (errno == ENOSPC || errno == EDQUOT) break;
    refuse("cannot write {}: {}. Give -o a path in a folder that exists and that you may write to.",
           target_.string(), std::strerror(errno));
  }
  if (descriptor_ < 0 || !write_count(0)) {
    const int error = errno;
    close(descriptor_);
    unlink(path_.c_str());
    throw std::system_error(error, std::generic_category(), "cannot write " + target_.string());
  }
  heart_ = std::jthread([this](const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    const auto stopped = [&stop] { return stop.stop_requested(); };
    for (int count = 1; !wake_.wait_for(lock, stop, beat_, stopped); ++count) write_count(count);
  });
}

Lease::~Lease() {
  heart_.request_stop();
  heart_.join();
  close(descriptor_);
  if (is_ours()) unlink(path_.c_str());
}

void Lease::confirm() const {
  // A lock file that was merely deleted means no rival, and must not cost the run its work.
  if (is_ours() || !std::filesystem::exists(path_)) return;
  throw std::runtime_error(
      fmt::format("another job has taken over {}, so this one stops", target_.string()));
}

std::optional<std::string> Lease::holder_of(const std::filesystem::path& target) {
  const Holder holder(first_line(lock_of(target)).value_or(""));
  std::error_code absent;
  const auto last_beat = std::filesystem::last_write_time(lock_of(target), absent);
  if (absent || holder.is_known_dead() ||
      std::chrono::file_clock::now() - last_beat > std::chrono::minutes(2))
    return std::nullopt;
  return holder.name();
}

void Lease::outwait_holder() const {
  std::optional<std::string> seen = first_line(path_);
  for (int silent = 0, beats = 0; seen && silent < kSilentBeats; ++silent) {
    const Holder holder(*seen);
    if (holder.is_known_dead()) return;
    if (beats == kBeatsOfALiveJob) {
      refuse("another job ({}) is writing {}. Let it end, or choose another output.", holder.name(),
             target_.string());
    }
    std::this_thread::sleep_for(beat_);
    if (const auto before = std::exchange(seen, first_line(path_)); before != seen) {
      ++beats;
      silent = 0;
    }
  }
}

bool Lease::is_ours() const { return first_line(path_).value_or("").starts_with(identity_); }

bool Lease::write_count(int count) const {
  // In place and at a fixed width, so that it also works on a full disk.
  const std::string line = fmt::format("{}{:010}\n", identity_, count);
  if (pwrite(descriptor_, line.data(), line.size(), 0) != std::ssize(line)) return false;
  return close(dup(descriptor_)) == 0;  // closing is what makes NFS send it
}

}  // namespace ielp
