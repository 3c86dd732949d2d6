#pragma once

#include <filesystem>
#include <functional>
#include <iosfwd>
#include <optional>
#include <string_view>

#include "io/file/permissions.hpp"

namespace ielp {

/// A file that is written under a temporary name and appears at its target whole or not at all.
class StagedFile {
 public:
  /// It takes the permissions of the file that it replaces.
  explicit StagedFile(const std::filesystem::path& target) : StagedFile(target, target) {}
  /// It takes those of `model`, if that exists.
  StagedFile(std::filesystem::path target, std::filesystem::path model);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  /// Where to write. The file exists and is empty at first.
  const std::filesystem::path& path() const { return staged_; }

  /// Waits until the contents are on disk.
  void sync() const;

  /// Gives the file its permissions and syncs it, then renames it over the target.
  void commit() { commit_as(target_); }
  /// The same with another name in the target's folder.
  void commit_as(const std::filesystem::path& name);

  /// Deletes what killed writers of `target` left behind. No writer may be active.
  static void remove_leftovers(const std::filesystem::path& target);

 private:
  std::filesystem::path target_;
  std::filesystem::path model_;
  std::optional<Permissions> permissions_;
  std::filesystem::path staged_;
};

/// Replaces `path` atomically. Refuses a path that cannot be written.
void write_file(const std::filesystem::path& path, std::string_view contents);
/// The same for contents that are too large to hold.
void write_file(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);

/// Makes the folder and its parents if need be. Refuses a path where that cannot be done.
void make_folder(const std::filesystem::path& folder);

/// The folder that holds `path`, which is "." for a bare name.
std::filesystem::path folder_of(const std::filesystem::path& path);

}  // namespace ielp
