#include "io/file/read_failure.hpp"

#include <cerrno>
#include <cstring>

#include "lib/base/error.hpp"

namespace ielp {

bool is_fault_of_path(int error) {
  return error == ENOENT || error == ENOTDIR || error == EISDIR || error == EACCES ||
         error == EPERM || error == ELOOP || error == ENAMETOOLONG;
}

void fail_to_read(const std::filesystem::path& path, std::string_view cause) {
  throw std::runtime_error(fmt::format("cannot read {}: {}. The file may well be sound: try again.",
                                       path.string(), cause));
}

void fail_to_read(const std::filesystem::path& path, int error) {
  if (is_fault_of_path(error)) refuse("cannot read {}: {}", path.string(), std::strerror(error));
  fail_to_read(path, std::strerror(error));
}

}  // namespace ielp
