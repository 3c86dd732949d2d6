#include "io/hdf5/handle.hpp"

#include <string>

namespace ielp::hdf5 {

void initialise() {
  // The library's own clean-up at exit crashes on a file that failed to close, as on a full disk.
  H5dont_atexit();
  H5Eset_auto2(H5E_DEFAULT, nullptr, nullptr);
}

void fail() {
  std::string cause;
  const auto innermost = [](unsigned depth, const H5E_error2_t* error, void* text) -> herr_t {
    if (depth == 0 && error->desc != nullptr) *static_cast<std::string*>(text) = error->desc;
    return 0;
  };
  H5Ewalk2(H5E_DEFAULT, H5E_WALK_UPWARD, innermost, &cause);

  // A failed system call comes with a page of detail around its strerror text.
  const std::string mark = "error message = '";
  if (const std::size_t at = cause.find(mark); at != std::string::npos) {
    cause.erase(0, at + mark.size());
    cause = cause.substr(0, cause.find('\''));
  }
  throw Error(cause.empty() ? "HDF5 gave no cause" : cause);
}

}  // namespace ielp::hdf5
