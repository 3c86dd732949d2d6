#pragma once

#include <cstdint>
#include <cstring>
#include <string>
#include <type_traits>
#include <vector>

#include "io/hdf5/stored.hpp"

namespace ielp::hdf5 {

/// The HDF5 type of a number, or of a struct with a static `Handle columns()`.
template <class T>
hid_t type_of() {
  if constexpr (std::is_same_v<T, double>)
    return H5T_NATIVE_DOUBLE;
  else if constexpr (std::is_same_v<T, float>)
    return H5T_NATIVE_FLOAT;
  else if constexpr (std::is_same_v<T, std::uint8_t>)
    return H5T_NATIVE_UINT8;
  else if constexpr (std::is_same_v<T, std::int32_t>)
    return H5T_NATIVE_INT32;
  else if constexpr (std::is_same_v<T, std::int64_t>)
    return H5T_NATIVE_INT64;
  else if constexpr (std::is_same_v<T, std::uint64_t>)
    return H5T_NATIVE_UINT64;
  else {
    static const Handle type = T::columns();
    return type;
  }
}

template <class Row>
Row row_at(const char* bytes) {
  Row row;
  std::memcpy(&row, bytes, sizeof row);
  return row;
}

/// Describes a struct to HDF5. Columns are matched by name. A file may lack those for which the
/// struct's static `may_lack(column)` holds, and they read as 0.
template <class Row>
class Columns {
 public:
  Row row{};

  /// `field` is part of `row`.
  template <class T>
  void add(const std::string& name, const T& field) {
    const auto offset = reinterpret_cast<const char*>(&field) - reinterpret_cast<const char*>(&row);
    checked(H5Tinsert(type_, name.c_str(), offset, type_of<T>()));
  }
  Handle finish() { return std::move(type_); }

 private:
  Handle type_{H5Tcreate(H5T_COMPOUND, sizeof(Row))};
};

/// Every dataset is one-dimensional, compressed and checksummed. Every string has a fixed length,
/// because the heap of variable-length ones has no checksum. Reading throws `Invalid` for whatever
/// has another kind, type or shape than is asked for.
class Group : public Handle {
 public:
  using Handle::Handle;

  Group create(const std::string& name) const;
  Group open(const std::string& name) const;
  bool has(const std::string& name) const;
  std::size_t count_members() const;
  [[noreturn]] void reject(std::string_view name, std::string_view fault) const {
    hdf5::reject(*this, name, fault);
  }

  bool has_attribute(const char* name) const;
  template <class T>
  void set(const char* name, const T& value) const {
    write_attribute(name, type_of<T>(), &value);
  }
  void set(const char* name, const std::string& text) const;
  template <class T>
  T get(const char* name) const {
    return row_at<T>(read_attribute(*this, name, type_of<T>()).data());
  }
  std::string get_text(const char* name) const;

  /// No rows make no dataset, and no dataset reads as no rows.
  template <class Row>
  void write(const char* name, const std::vector<Row>& rows) const {
    if (!rows.empty()) write_dataset(name, type_of<Row>(), rows.size(), rows.data());
  }
  template <class Row, class Visit>
  void for_each(const char* name, std::uint64_t most_rows, Visit visit) const {
    if (!has(name)) return;
    MayLack may_lack = nullptr;
    if constexpr (requires { Row::may_lack; }) may_lack = Row::may_lack;
    StoredRows rows(*this, name, type_of<Row>(), most_rows, may_lack);
    for (std::string bytes; !(bytes = rows.next()).empty();) {
      for (std::size_t at = 0; at < bytes.size(); at += sizeof(Row)) visit(row_at<Row>(&bytes[at]));
    }
  }
  void write_texts(const char* name, const std::vector<std::string>& texts) const;
  std::vector<std::string> read_texts(const char* name, std::uint64_t most_rows) const;

 private:
  friend class Parcel;

  Handle create_dataset(const char* name, hid_t type, hsize_t rows) const;
  /// Each chunk comes from `compress_chunk`.
  void write_chunks(const char* name, hid_t type, hsize_t rows,
                    const std::vector<std::string>& chunks) const;
  void write_attribute(const char* name, hid_t type, const void* value) const;
  void write_dataset(const char* name, hid_t type, hsize_t rows, const void* data) const;
};

/// All rows of a dataset of a `Group` or a `Parcel`.
template <class Row, class Source>
std::vector<Row> read_rows(const Source& group, const char* name, std::uint64_t most_rows) {
  std::vector<Row> rows;
  group.template for_each<Row>(name, most_rows, [&rows](const Row& row) { rows.push_back(row); });
  return rows;
}

}  // namespace ielp::hdf5
