#include "io/hdf5/file.hpp"

#include <cstdint>

namespace ielp::hdf5 {
namespace {

Handle access_list() {
  initialise();
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
  checked(H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110));
  checked(H5Pset_file_locking(access, false, true));
  return access;
}

/// Chains are visited once each, so a larger cache of metadata would only take memory.
Handle disk_access_list() {
  Handle access = access_list();
  H5AC_cache_config_t cache{};
  cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
  checked(H5Pget_mdc_config(access, &cache));
  cache.set_initial_size = true;
  cache.initial_size = cache.min_size = cache.max_size = 1 << 18;
  checked(H5Pset_mdc_config(access, &cache));
  return access;
}

Handle memory_access_list() {
  constexpr std::size_t kGrowth = 4096;
  Handle access = access_list();
  checked(H5Pset_fapl_core(access, kGrowth, false));
  return access;
}

/// HDF5 takes two files in memory for the same one if they share a name. It also tries to open
/// that name on disk, which this one makes impossible.
std::string unique_name() {
  static std::uint64_t count = 0;
  return "/dev/null/image-" + std::to_string(++count);
}

/// Makes the library keep the file's contents in `image`. H5Fget_file_image would be simpler, but
/// before HDF5 1.14 it returns a superblock with a wrong checksum.
void write_into(std::string& image, hid_t access) {
  H5FD_file_image_callbacks_t callbacks{};
  callbacks.image_realloc = [](void*, std::size_t size, H5FD_file_image_op_t, void* to) -> void* {
    try {
      static_cast<std::string*>(to)->resize(size);
    } catch (const std::bad_alloc&) {
      return nullptr;
    }
    return static_cast<std::string*>(to)->data();
  };
  callbacks.image_free = [](void*, H5FD_file_image_op_t, void*) -> herr_t { return 0; };
  callbacks.udata_copy = [](void* to) { return to; };
  callbacks.udata_free = [](void*) -> herr_t { return 0; };
  callbacks.udata = &image;
  checked(H5Pset_file_image_callbacks(access, &callbacks));
}

}  // namespace

Group create_file(const std::filesystem::path& path) {
  const Handle access = disk_access_list();
  return Group(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access));
}

Group open_file(const std::filesystem::path& path) {
  const Handle access = disk_access_list();
  return Group(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
}

std::size_t file_size(const Group& file) {
  hsize_t size = 0;
  checked(H5Fget_filesize(file, &size));
  return size;
}

std::string make_image(const std::function<void(const Group&)>& fill) {
  std::string image;
  const Handle access = memory_access_list();
  write_into(image, access);
  Group file(H5Fcreate(unique_name().c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access));
  fill(file);
  file.close();
  image.shrink_to_fit();
  return image;
}

Group open_image(const std::string& image) {
  const Handle access = memory_access_list();
  checked(H5Pset_file_image(access, const_cast<char*>(image.data()), image.size()));  // it copies
  return Group(H5Fopen(unique_name().c_str(), H5F_ACC_RDONLY, access));
}

}  // namespace ielp::hdf5
