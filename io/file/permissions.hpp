#pragma once

#include <sys/types.h>

#include <filesystem>
#include <optional>
#include <string>

namespace ielp {

/// Who may do what with a file.
struct Permissions {
  mode_t mode = 0;
  uid_t owner = 0;
  gid_t group = 0;
  std::string acl;  ///< the POSIX access control list as the kernel stores it, if there is one

  bool operator==(const Permissions&) const = default;
};

/// Nothing if there is no such file.
std::optional<Permissions> permissions_of(const std::filesystem::path& path);

/// Gives as much of them as this user and the file system can. The rights of a group that cannot
/// be given do not pass to another group.
void give_permissions(const std::filesystem::path& path, const Permissions& wanted);

}  // namespace ielp
