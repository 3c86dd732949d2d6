#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "io/hdf5/handle.hpp"

// Reading what any program may have written. All of it throws `Invalid` before it allocates or
// converts anything of an unexpected kind, type, shape or size.
namespace ielp::hdf5 {

/// In place of a type: text of any fixed width.
inline constexpr hid_t kText = H5I_INVALID_HID;

/// Whether a column was added after the first format, so that a file may lack it.
using MayLack = bool (*)(std::string_view column);

/// `name` is a member or an attribute of `group`.
[[noreturn]] void reject(hid_t group, std::string_view name, std::string_view fault);

/// Follows no soft or external link. The caller owns the identifier.
hid_t open_member(hid_t group, const std::string& name, H5I_type_t kind);

/// The bytes of an attribute that holds one value, as `type`.
std::string read_attribute(hid_t group, const char* name, hid_t type);

/// A dataset of at most `most_rows`, read as `type` a few megabytes at a time. So a bad row is
/// refused before the rest is expanded.
class StoredRows {
 public:
  StoredRows(hid_t group, const char* name, hid_t type, std::uint64_t most_rows,
             MayLack may_lack = nullptr);

  /// Of one row, in bytes.
  std::size_t width() const { return width_; }
  /// The next rows, or none after the last.
  std::string next();

 private:
  hsize_t checked_rows_per_chunk(std::size_t widest) const;

  hid_t group_;
  const char* name_;
  Handle dataset_;
  Handle space_;
  Handle stored_type_;
  hid_t type_;
  std::size_t width_;
  hsize_t rows_ = 0;
  hsize_t rows_per_read_ = 0;
  hsize_t rows_read_ = 0;
};

}  // namespace ielp::hdf5
