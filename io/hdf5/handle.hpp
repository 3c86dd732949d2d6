#pragma once

#include <hdf5.h>

#include <cerrno>
#include <stdexcept>
#include <utility>

// The HDF5 C API with ownership and exceptions. Only io/ includes these headers.
namespace ielp::hdf5 {

/// A failed call, with the innermost cause that HDF5 gives.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A call that failed because a system call or an allocation did, whatever the file holds.
class SystemError : public Error {
 public:
  using Error::Error;
};

/// Something that HDF5 reads without fault, but that is not what it should be. The message starts
/// with its path in the file.
class Invalid : public Error {
 public:
  using Error::Error;
};

/// Must come before any other use of HDF5. Opening a `File` does it.
void initialise();

[[noreturn]] void fail();

template <class Status>
Status checked(Status status) {
  if (status < 0) fail();
  errno = 0;  // `fail` reads it, and a call that recovered from an error leaves it set
  return status;
}

/// Owns an identifier of any kind.
class Handle {
 public:
  explicit Handle(hid_t id) : id_(checked(id)) {}
  Handle(Handle&& other) noexcept : id_(std::exchange(other.id_, H5I_INVALID_HID)) {}
  Handle& operator=(Handle&&) = delete;
  ~Handle() {
    if (id_ >= 0) H5Idec_ref(id_);
  }

  operator hid_t() const { return id_; }

  /// Unlike the destructor, reports a failure to write.
  void close() { checked(H5Idec_ref(std::exchange(id_, H5I_INVALID_HID))); }

 private:
  hid_t id_;
};

}  // namespace ielp::hdf5
