#pragma once

#include <cstdint>
#include <string>
#include <type_traits>
#include <vector>

#include "io/hdf5/handle.hpp"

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

/// Describes a struct to HDF5. Columns are matched by name, and one that a file lacks reads as 0.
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
/// because the heap of variable-length ones has no checksum.
class Group : public Handle {
 public:
  using Handle::Handle;

  Group create(const std::string& name) const;
  Group open(const std::string& name) const;
  bool has(const std::string& name) const;

  bool has_attribute(const char* name) const;
  template <class T>
  void set(const char* name, const T& value) const {
    write_attribute(name, type_of<T>(), &value);
  }
  void set(const char* name, const std::string& text) const;
  template <class T>
  T get(const char* name) const {
    T value{};
    checked(H5Aread(Handle(H5Aopen(*this, name, H5P_DEFAULT)), type_of<T>(), &value));
    return value;
  }
  std::string get_text(const char* name) const;

  /// No rows make no dataset, and no dataset reads as no rows.
  template <class Row>
  void write(const char* name, const std::vector<Row>& rows) const {
    if (!rows.empty()) write_dataset(name, type_of<Row>(), rows.size(), rows.data());
  }
  template <class Row>
  std::vector<Row> read(const char* name) const {
    if (!has(name)) return {};
    const Handle dataset(H5Dopen2(*this, name, H5P_DEFAULT));
    std::vector<Row> rows(count_rows(dataset));
    checked(H5Dread(dataset, type_of<Row>(), H5S_ALL, H5S_ALL, H5P_DEFAULT, rows.data()));
    return rows;
  }
  void write_texts(const char* name, const std::vector<std::string>& texts) const;
  std::vector<std::string> read_texts(const char* name) const;

 private:
  friend class Parcel;

  static std::size_t count_rows(hid_t dataset);
  Handle create_dataset(const char* name, hid_t type, hsize_t rows) const;
  /// Each chunk comes from `compress_chunk`.
  void write_chunks(const char* name, hid_t type, hsize_t rows,
                    const std::vector<std::string>& chunks) const;
  void write_attribute(const char* name, hid_t type, const void* value) const;
  void write_dataset(const char* name, hid_t type, hsize_t rows, const void* data) const;
};

}  // namespace ielp::hdf5
