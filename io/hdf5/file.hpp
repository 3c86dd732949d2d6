#pragma once

#include <filesystem>

#include "io/hdf5/group.hpp"

// Files in the format of HDF5 1.10, the first with checksums on all metadata. None is ever locked.
// A file is held as its root group.
namespace ielp::hdf5 {

Group create_file(const std::filesystem::path& path);
Group create_file_in_memory();
Group open_file(const std::filesystem::path& path);
/// The bytes that HDF5 has put to use, written yet or not.
std::size_t file_size(const Group& file);

}  // namespace ielp::hdf5
