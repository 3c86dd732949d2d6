#pragma once

#include <filesystem>
#include <string_view>

namespace ielp {

/// Whether a call failed because of the path that the user gave: nothing is there, or it is
/// forbidden. Any other error, such as EIO, ESTALE or EMFILE, says nothing about the file.
bool is_fault_of_path(int error);

/// Throws std::runtime_error, for a cause that may pass.
[[noreturn]] void fail_to_read(const std::filesystem::path& path, std::string_view cause);
/// The same for an error number, but refuses the path if it is at fault.
[[noreturn]] void fail_to_read(const std::filesystem::path& path, int error);

}  // namespace ielp
