#pragma once

#include <cstdint>
#include <filesystem>

namespace ielp {

/// Tells whether a file is still the one that was seen earlier. It goes by the contents, because
/// inode numbers are reused, and `touch` or a move to another disk makes no other file.
class Fingerprint {
 public:
  /// Of no file.
  Fingerprint() = default;
  explicit Fingerprint(const std::filesystem::path& path);

  bool exists() const { return size_ >= 0; }
  /// The error that kept the file from being read to its end, or 0.
  int read_error() const { return read_error_; }

  /// Falls back on the inode and the time of the last write where the contents could not be read.
  bool matches(const Fingerprint& other) const;

 private:
  int hash_contents(int descriptor);

  std::int64_t size_ = -1;
  std::uint64_t inode_ = 0;
  std::int64_t written_seconds_ = 0;
  std::int64_t written_nanoseconds_ = 0;
  std::uint64_t hash_ = 0;
  int read_error_ = 0;
};

}  // namespace ielp
