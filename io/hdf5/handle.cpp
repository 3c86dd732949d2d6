#include "io/hdf5/handle.hpp"

#include <cerrno>
#include <cstring>
#include <string>

namespace ielp::hdf5 {

void initialise() {
  // The library's own clean-up at exit crashes on a file that failed to close, as on a full disk.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

void fail() {
  // HDF5 and zlib have many ways to report a failed allocation, but malloc has one.
  if (errno == ENOMEM) throw SystemError(std::strerror(ENOMEM));

  std::string causes;  // a line each, from the innermost
  const auto add = [](unsigned, const H5E_error2_t* error, void* text) -> herr_t {
    try {
      if (error->desc != nullptr) static_cast<std::string*>(text)->append(error->desc) += '\n';
    } catch (const std::bad_alloc&) {
      return -1;
    }
    return 0;
  };
  if (H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, add, &causes) < 0) throw std::bad_alloc();

  // A failed system call comes with a page of detail around its strerror text.
  const std::string mark = "error message = '";
  if (const std::size_t at = causes.find(mark); at != std::string::npos) {
    causes.erase(0, at + mark.size());
    throw SystemError(causes.substr(0, causes.find('\'')));
  }
  throw Error(causes.empty() ? "HDF5 gave no cause" : causes.substr(0, causes.find('\n')));
}

}  // namespace ielp::hdf5
