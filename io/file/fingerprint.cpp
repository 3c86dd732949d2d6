#include "io/file/fingerprint.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <string>

#include "io/file/read_failure.hpp"

namespace ielp {

Fingerprint::Fingerprint(const std::filesystem::path& path) {
  // Opening is what makes NFS look at the server. A pipe must not block it.
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK);
  if (descriptor < 0 && errno == ENOENT) return;
  read_error_ = descriptor < 0 ? errno : hash_contents(descriptor);
  if (descriptor >= 0) close(descriptor);

  struct stat status {};
  if (stat(path.c_str(), &status) != 0) {
    if (errno == ENOENT) return;
    fail_to_read(path, errno);
  }
  size_ = status.st_size;
  inode_ = status.st_ino;
  written_seconds_ = status.st_mtim.tv_sec;
  written_nanoseconds_ = status.st_mtim.tv_nsec;
}

bool Fingerprint::matches(const Fingerprint& other) const {
  if (size_ != other.size_) return false;
  if (read_error_ == 0 && other.read_error_ == 0) return hash_ == other.hash_;
  return inode_ == other.inode_ && written_seconds_ == other.written_seconds_ &&
         written_nanoseconds_ == other.written_nanoseconds_;
}

int Fingerprint::hash_contents(int descriptor) {
  constexpr std::uint64_t kOddMultiplier = 0x9e3779b97f4a7c15;
  std::string piece(1 << 18, '\0');
  std::size_t filled = 0;
  for (off_t at = 0;;) {
    const ssize_t got = pread(descriptor, &piece[filled], piece.size() - filled, at);
    if (got < 0 && errno == EINTR) continue;
    if (got < 0) return errno;
    at += got;
    filled += got;
    if (got > 0 && filled < piece.size()) continue;
    hash_ = hash_ * kOddMultiplier + std::hash<std::string_view>()({piece.data(), filled});
    if (got == 0) return 0;
    filled = 0;
  }
}

}  // namespace ielp
