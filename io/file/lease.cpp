#include "io/file/lease.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <optional>
#include <random>
#include <sstream>
#include <utility>

#include "io/file/read_failure.hpp"
#include "io/system/node.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr std::size_t kCountDigits = 10;
constexpr int kSilentBeats = 16;
/// More than one, because the ranks of a killed mpirun live on for a moment.
constexpr int kBeatsOfALiveJob = 5;

std::filesystem::path lock_of(const std::filesystem::path& target) {
  return target.string() + ".lock";
}

/// The start of a small file, or the error that kept it from being read. It does not allocate.
class Peek {
 public:
  /// Opens the file anew, which is what makes NFS look at the server.
  explicit Peek(const char* path) {
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    const ssize_t size = descriptor < 0 ? -1 : pread(descriptor, bytes_.data(), bytes_.size(), 0);
    if (size < 0)
      error_ = errno;
    else
      size_ = size;
    if (descriptor >= 0) close(descriptor);
  }

  int error() const { return error_; }
  std::string_view text() const { return {bytes_.data(), size_}; }
  std::string first_line() const { return std::string(text().substr(0, text().find('\n'))); }

 private:
  std::array<char, 512> bytes_{};
  std::size_t size_ = 0;
  int error_ = 0;
};

/// Nothing if there is no lock. One that cannot be read may well have a live holder.
std::optional<std::string> read_lock(const std::filesystem::path& path) {
  const Peek lock(path.c_str());
  if (lock.error() == ENOENT) return std::nullopt;
  if (lock.error() != 0) fail_to_read(path, lock.error());
  return lock.first_line();
}

/// Closing is what makes NFS send what was written.
bool flush_to_server(int descriptor) {
  const int copy = fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
  return copy >= 0 && close(copy) == 0;
}

/// Names the set of processes whose ids mean the same as ours: this boot and this container.
std::string process_table() {
  std::error_code ignored;
  return Peek("/proc/sys/kernel/random/boot_id").first_line() + "/" +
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
    const std::string status = Peek(fmt::format("/proc/{}/stat", process).c_str()).first_line();
    return status.find(") Z ") != std::string::npos || (kill(process, 0) != 0 && errno == ESRCH);
  }
};

}  // namespace

Lease::Lease(const std::filesystem::path& target, std::chrono::milliseconds beat)
    : target_(target), path_(lock_of(target)), beat_(beat) {
  identity_ = fmt::format("{} {} {} {:08x} ", host_name(), getpid(), process_table(),
                          std::random_device()());
  while ((descriptor_ = create_lock()) < 0) {
    if (errno == EEXIST) {
      outwait_holder();
      if (unlink(path_.c_str()) == 0 || errno == ENOENT) continue;
    }
    if (!is_fault_of_path(errno) && errno != EROFS) {
      throw std::system_error(errno, std::generic_category(), "cannot write " + target_.string());
    }
    refuse("cannot write {}: {}. Give -o a path in a folder that exists and that you may write to.",
           target_.string(), std::strerror(errno));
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
  if (Peek(path_.c_str()).text().starts_with(identity_)) unlink(path_.c_str());
}

void Lease::confirm() const {
  const Peek lock(path_.c_str());
  if (lock.error() == ENOENT) {
    if (const int fresh = create_lock(); fresh >= 0) {
      dup3(fresh, descriptor_, O_CLOEXEC);  // in one step, for the thread that counts
      close(fresh);
    }
  }
  // A lock that is gone or cannot be read shows no rival, and must not cost the run its work.
  if (lock.error() != 0 || lock.text().starts_with(identity_)) return;
  throw std::runtime_error(
      fmt::format("another job has taken over {}, so this one stops", target_.string()));
}

std::optional<std::string> Lease::holder_of(const std::filesystem::path& target) {
  const Holder holder(Peek(lock_of(target).c_str()).first_line());
  std::error_code absent;
  const auto last_beat = std::filesystem::last_write_time(lock_of(target), absent);
  if (absent || holder.is_known_dead() ||
      std::chrono::file_clock::now() - last_beat > std::chrono::minutes(2))
    return std::nullopt;
  return holder.name();
}

void Lease::outwait_holder() const {
  std::optional<std::string> seen = read_lock(path_);
  for (int silent = 0, beats = 0; seen && silent < kSilentBeats; ++silent) {
    const Holder holder(*seen);
    if (holder.is_known_dead()) return;
    if (beats == kBeatsOfALiveJob) {
      refuse("another job ({}) is writing {}. Let it end, or choose another output.", holder.name(),
             target_.string());
    }
    std::this_thread::sleep_for(beat_);
    if (const auto before = std::exchange(seen, read_lock(path_)); before != seen) {
      ++beats;
      silent = 0;
    }
  }
}

/// Returns a descriptor, or -1 with errno set.
int Lease::create_lock() const {
  const std::string line = identity_ + std::string(kCountDigits, '0') + '\n';
  const int descriptor = open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
  if (descriptor < 0) return -1;
  errno = ENOSPC;  // what a short write means
  if (pwrite(descriptor, line.data(), line.size(), 0) == std::ssize(line) &&
      flush_to_server(descriptor)) {
    return descriptor;
  }
  const int error = errno;
  close(descriptor);
  unlink(path_.c_str());
  errno = error;
  return -1;
}

/// In place and without allocating, so that it also works when the disk or the memory is full.
void Lease::write_count(int count) const noexcept {
  std::array<char, kCountDigits> digits{};
  for (std::size_t at = digits.size(); at-- > 0; count /= 10) {
    digits[at] = static_cast<char>('0' + count % 10);
  }
  if (pwrite(descriptor_, digits.data(), digits.size(), std::ssize(identity_)) > 0)
    flush_to_server(descriptor_);
}

}  // namespace ielp
