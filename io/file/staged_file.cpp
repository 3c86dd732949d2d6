#include "io/file/staged_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstring>
#include <fstream>
#include <random>
#include <system_error>

#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr std::string_view kStagedMark = ".partial-";

[[noreturn]] void fail_to_write(const std::filesystem::path& path, int error) {
  throw std::system_error(error, std::generic_category(), "cannot write " + path.string());
}

/// Returns the error number, or 0.
int sync_to_disk(const std::filesystem::path& path) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return errno;
  const int error = fsync(descriptor) == 0 ? 0 : errno;
  close(descriptor);
  return error == EINVAL || error == ENOTSUP ? 0 : error;  // the file system has no sync
}

}  // namespace

StagedFile::StagedFile(std::filesystem::path target, std::filesystem::path model)
    : target_(std::move(target)), model_(std::move(model)), permissions_(permissions_of(model_)) {
  staged_ = fmt::format("{}{}{:08x}", target_.string(), kStagedMark, std::random_device()());
  const mode_t mode = permissions_ ? 0600 : 0666;  // the model may be private
  const int descriptor = open(staged_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
  if (descriptor < 0) fail_to_write(target_, errno);
  close(descriptor);
}

StagedFile::~StagedFile() { unlink(staged_.c_str()); }

void StagedFile::sync() const {
  if (const int error = sync_to_disk(staged_)) fail_to_write(target_, error);
}

void StagedFile::commit_as(const std::filesystem::path& name) {
  if (auto latest = permissions_of(model_)) permissions_ = std::move(latest);
  if (permissions_) give_permissions(staged_, *permissions_);
  sync();
  if (rename(staged_.c_str(), name.c_str()) != 0) fail_to_write(name, errno);
  sync_to_disk(folder_of(target_));  // on failure a power cut shows the older file, still whole
}

void StagedFile::remove_leftovers(const std::filesystem::path& target) {
  const std::string prefix = target.filename().string().append(kStagedMark);
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder_of(target), ignored)) {
    if (entry.path().filename().string().starts_with(prefix)) unlink(entry.path().c_str());
  }
}

void write_file(const std::filesystem::path& path, std::string_view contents) {
  write_file(path, [&](std::ostream& file) { file.write(contents.data(), std::ssize(contents)); });
}

void write_file(const std::filesystem::path& path,
                const std::function<void(std::ostream&)>& write) {
  const auto write_to = [&](const std::filesystem::path& destination) {
    std::ofstream file(destination, std::ios::binary);
    write(file);
    file.close();
    if (!file) fail_to_write(path, errno);
  };
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) {
    refuse("cannot write {}: it is a folder", path.string());
  }
  // Renaming over /dev/stdout or a pipe would replace it instead of writing to it.
  if (std::filesystem::is_symlink(path, ignored) || std::filesystem::is_other(path, ignored)) {
    write_to(path);
    return;
  }
  if (access(folder_of(path).c_str(), W_OK) != 0) {
    refuse("cannot write {}: {}", path.string(), std::strerror(errno));
  }
  StagedFile staged(path);
  write_to(staged.path());
  staged.commit();
}

void make_folder(const std::filesystem::path& folder) {
  std::error_code error;
  std::filesystem::create_directories(folder, error);
  if (error) refuse("cannot make the folder '{}': {}", folder.string(), error.message());
}

std::filesystem::path folder_of(const std::filesystem::path& path) {
  return path.has_parent_path() ? path.parent_path() : ".";
}

}  // namespace ielp
