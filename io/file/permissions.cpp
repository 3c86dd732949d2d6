#include "io/file/permissions.hpp"

#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>

#include "io/file/read_failure.hpp"

namespace ielp {
namespace {

constexpr const char* kAclAttribute = "system.posix_acl_access";

std::string acl_of(const std::filesystem::path& path) {
  std::string acl(std::max<ssize_t>(0, getxattr(path.c_str(), kAclAttribute, nullptr, 0)), '\0');
  if (acl.empty()) return acl;
  acl.resize(std::max<ssize_t>(0, getxattr(path.c_str(), kAclAttribute, acl.data(), acl.size())));
  return acl;
}

}  // namespace

std::optional<Permissions> permissions_of(const std::filesystem::path& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) == 0) {
    return Permissions{status.st_mode & ACCESSPERMS, status.st_uid, status.st_gid, acl_of(path)};
  }
  if (is_fault_of_path(errno)) return std::nullopt;
  fail_to_read(path, errno);
}

void give_permissions(const std::filesystem::path& path, const Permissions& wanted) {
  if (permissions_of(path) == wanted) return;
  const char* name = path.c_str();
  // Only root can give a file away, and others can give it only to their own groups.
  const bool has_group = chown(name, wanted.owner, wanted.group) == 0 ||
                         chown(name, static_cast<uid_t>(-1), wanted.group) == 0;
  if (wanted.acl.empty())
    removexattr(name, kAclAttribute);  // the folder may have handed one down
  else
    setxattr(name, kAclAttribute, wanted.acl.data(), wanted.acl.size(), 0);
  const mode_t group_as_others = (wanted.mode & ~S_IRWXG) | (wanted.mode & S_IRWXO) << 3;
  chmod(name, has_group ? wanted.mode : wanted.mode & group_as_others);
}

}  // namespace ielp
