#include "io/hdf5/file.hpp"

namespace ielp::hdf5 {
namespace {

Handle access_list() {
  initialise();
  Handle access(H5Pcreate(H5P_FILE_ACCESS));
  checked(H5Pset_libver_bounds(access, H5F_LIBVER_V110, H5F_LIBVER_V110));
  checked(H5Pset_file_locking(access, false, true));

  // Chains are visited once each, so a larger cache of metadata would only take memory and time.
  H5AC_cache_config_t cache{};
  cache.version = H5AC__CURR_CACHE_CONFIG_VERSION;
  checked(H5Pget_mdc_config(access, &cache));
  cache.set_initial_size = true;
  cache.initial_size = cache.min_size = cache.max_size = 1 << 15;
  checked(H5Pset_mdc_config(access, &cache));
  return access;
}

}  // namespace

Group create_file(const std::filesystem::path& path) {
  const Handle access = access_list();
  return Group(H5Fcreate(path.c_str(), H5F_ACC_TRUNC, H5P_DEFAULT, access));
}

Group create_file_in_memory() {
  const Handle access = access_list();
  checked(H5Pset_fapl_core(access, 1 << 16, false));
  // HDF5 first tries to read a file of that name, so it is one that cannot exist.
  return Group(H5Fcreate("/dev/null/memory", H5F_ACC_TRUNC, H5P_DEFAULT, access));
}

Group open_file(const std::filesystem::path& path) {
  const Handle access = access_list();
  return Group(H5Fopen(path.c_str(), H5F_ACC_RDONLY, access));
}

std::size_t file_size(const Group& file) {
  hsize_t size = 0;
  checked(H5Fget_filesize(file, &size));
  return size;
}

}  // namespace ielp::hdf5
