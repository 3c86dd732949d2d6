#pragma once

#include <filesystem>
#include <string_view>

namespace ielp {

/// A file that is written under a temporary name and appears at its target whole or not at all.
class StagedFile {
 public:
  explicit StagedFile(std::filesystem::path target);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// Where to write. The file exists and is empty at first.
  const std::filesystem::path& path() const { return staged_; }

  /// Waits until the contents are on disk.
  void sync() const;

  /// Syncs the file, then renames it over the target.
  void commit();

  /// Deletes what killed writers of `target` left behind. No writer may be active.
  static void remove_leftovers(const std::filesystem::path& target);

 private:
  std::filesystem::path target_;
  std::filesystem::path staged_;
};

/// Replaces `path` atomically. Refuses a path that cannot be written.
void write_file(const std::filesystem::path& path, std::string_view contents);

/// Makes the folder and its parents if need be. Refuses a path where that cannot be done.
void make_folder(const std::filesystem::path& folder);

/// The folder that holds `path`, which is "." for a bare name.
std::filesystem::path folder_of(const std::filesystem::path& path);

}  // namespace ielp
