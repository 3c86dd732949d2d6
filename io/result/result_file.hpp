#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <vector>

#include "io/result/checks.hpp"
#include "lib/base/error.hpp"
#include "lib/record/result.hpp"

namespace ielp {

/// A result tells of this many jobs, the latest.
inline constexpr std::size_t kSegmentsKept = 32;

namespace hdf5 {
class Group;
}

/// A file that fails its checksums, is cut short, or is not HDF5 at all.
class DamagedFile : public InputError {
 public:
  using InputError::InputError;
};

/// One chain as bytes, for the ranks of one job. Its owner compresses it, and rank 0 only copies
/// it.
std::string encode_chain(const ChainRecord& chain);
ChainRecord decode_chain(const std::string& image);

/// By its name or its first bytes. A damaged or missing result is still one, so that its fault gets
/// the right message.
bool is_result_file(const std::filesystem::path& path);

/// Keeps showing the file that it opened, also after a running job has replaced it.
class ResultReader {
 public:
  /// Refuses a missing, foreign or newer file. Any call refuses what no run can have written, and
  /// may throw DamagedFile, or std::runtime_error when the system fails to read.
  explicit ResultReader(const std::filesystem::path& path);
  ~ResultReader();

  const RunInfo& info() const { return info_; }
  ChainRecord chain(int index) const;
  /// Checks that every chain can go on, and keeps the first 64 MB of them for `chain_image`.
  void verify();
  /// For `decode_chain`.
  std::string chain_image(int index) const;

 private:
  std::filesystem::path path_;
  std::unique_ptr<hdf5::Group> root_;
  std::unique_ptr<hdf5::Group> chains_;
  RunInfo info_;
  mutable std::optional<BlockSpacing> spacing_;  ///< of the first chain that was read
  std::vector<std::string> images_;
};

/// Throws std::runtime_error with the system's reason when it cannot write.
class ResultWriter {
 public:
  explicit ResultWriter(const std::filesystem::path& path);
  ~ResultWriter();

  void add_chain(int index, const std::string& image);
  void finish(const RunInfo& info);

 private:
  void reserve(std::size_t bytes);

  std::filesystem::path path_;
  std::unique_ptr<hdf5::Group> root_;
  std::size_t reserved_ = 0;
};

Result read_result(const std::filesystem::path& path);
/// Replaces `path` atomically.
void write_result(const std::filesystem::path& path, const Result& result);

}  // namespace ielp
