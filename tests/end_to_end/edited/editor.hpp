#pragma once

#include <algorithm>
#include <array>
#include <numeric>
#include <string>
#include <vector>

#include "io/hdf5/texts.hpp"

// Changes a file through HDF5, as h5py does, so that its checksums hold.
namespace ielp::testing {

using hdf5::checked;
using hdf5::Handle;

/// An attribute, or a dataset or group, of the group `parent`.
struct Entry {
  std::string parent, name;
  bool is_attribute = false;
  bool is_group = false;

  std::string path() const { return (parent == "/" ? "/" : parent + "/") + name; }
};

struct Contents {
  Handle type;
  std::vector<hsize_t> shape;  ///< empty for a scalar
  std::string bytes;           ///< none are written if it is empty

  std::size_t width() const { return H5Tget_size(type); }
  std::size_t rows() const { return bytes.size() / width(); }
};

template <class T>
Contents contents_of(hid_t type, std::vector<hsize_t> shape, const std::vector<T>& values) {
  return {Handle(H5Tcopy(type)), std::move(shape),
          std::string(reinterpret_cast<const char*>(values.data()), values.size() * sizeof(T))};
}

inline Contents text_contents(const std::string& text, std::vector<hsize_t> shape = {}) {
  return {hdf5::text_type(text.size() + 1), std::move(shape), text + '\0'};
}

class Editor {
 public:
  explicit Editor(const std::string& path)
      : file_((hdf5::initialise(), H5Fopen(path.c_str(), H5F_ACC_RDWR, H5P_DEFAULT))) {}

  hid_t file() const { return file_; }

  std::vector<Entry> entries(const std::string& parent = "/") const {
    const Handle group(H5Gopen2(file_, parent.c_str(), H5P_DEFAULT));
    std::vector<Entry> found;
    std::array<char, 64> name{};
    for (hsize_t n = 0; H5Aget_name_by_idx(group, ".", H5_INDEX_NAME, H5_ITER_INC, n, name.data(),
                                           name.size(), H5P_DEFAULT) > 0;
         ++n) {
      found.push_back({parent, name.data(), true});
    }
    for (hsize_t n = 0; H5Lget_name_by_idx(group, ".", H5_INDEX_NAME, H5_ITER_INC, n, name.data(),
                                           name.size(), H5P_DEFAULT) > 0;
         ++n) {
      const bool is_group = H5Iget_type(Handle(H5Oopen(group, name.data(), 0))) == H5I_GROUP;
      found.push_back({parent, name.data(), false, is_group});
      if (!is_group) continue;
      for (Entry& inner : entries(found.back().path())) found.push_back(std::move(inner));
    }
    return found;
  }

  Contents read(const Entry& entry) const {
    const bool attribute = entry.is_attribute;
    const Handle group = parent_of(entry);
    const Handle item(attribute ? H5Aopen(group, entry.name.c_str(), H5P_DEFAULT)
                                : H5Dopen2(group, entry.name.c_str(), H5P_DEFAULT));
    const Handle space(attribute ? H5Aget_space(item) : H5Dget_space(item));
    Contents held{Handle(attribute ? H5Aget_type(item) : H5Dget_type(item)), {}, {}};
    held.shape.resize(H5Sget_simple_extent_ndims(space));
    checked(H5Sget_simple_extent_dims(space, held.shape.data(), nullptr));
    held.bytes.resize(H5Sget_simple_extent_npoints(space) * held.width());
    checked(attribute ? H5Aread(item, held.type, held.bytes.data())
                      : H5Dread(item, held.type, H5S_ALL, H5S_ALL, H5P_DEFAULT, held.bytes.data()));
    return held;
  }

  void remove(const Entry& entry) const {
    const Handle group = parent_of(entry);
    const char* name = entry.name.c_str();
    if (entry.is_attribute && H5Aexists(group, name) > 0) checked(H5Adelete(group, name));
    if (!entry.is_attribute && H5Lexists(group, name, 0) > 0) checked(H5Ldelete(group, name, 0));
  }

  void write(const Entry& entry, const Contents& held, hid_t creation = H5P_DEFAULT) const {
    remove(entry);
    const Handle group = parent_of(entry);
    const Handle space(
        H5Screate_simple(static_cast<int>(held.shape.size()), held.shape.data(), nullptr));
    const char* name = entry.name.c_str();
    const Handle item(entry.is_attribute
                          ? H5Acreate2(group, name, held.type, space, 0, 0)
                          : H5Dcreate2(group, name, held.type, space, 0, creation, 0));
    if (held.bytes.empty()) return;
    checked(entry.is_attribute ? H5Awrite(item, held.type, held.bytes.data())
                               : H5Dwrite(item, held.type, H5S_ALL, H5S_ALL, 0, held.bytes.data()));
  }

 private:
  Handle parent_of(const Entry& entry) const {
    return Handle(H5Gopen2(file_, entry.parent.c_str(), H5P_DEFAULT));
  }

  Handle file_;
};

/// One number in each row of `Contents`.
struct Cell {
  Handle type;
  std::size_t offset = 0;

  /// `column` is ignored where there are none.
  static Cell of(const Contents& held, int column) {
    if (H5Tget_class(held.type) != H5T_COMPOUND) return {Handle(H5Tcopy(held.type))};
    return {Handle(H5Tget_member_type(held.type, column)), H5Tget_member_offset(held.type, column)};
  }

  double get(const Contents& held, std::size_t row) const {
    double value = 0;
    held.bytes.copy(reinterpret_cast<char*>(&value), H5Tget_size(type),
                    row * held.width() + offset);
    checked(H5Tconvert(type, H5T_NATIVE_DOUBLE, 1, &value, nullptr, H5P_DEFAULT));
    return value;
  }
  void set(Contents& held, std::size_t row, double value) const {
    checked(H5Tconvert(H5T_NATIVE_DOUBLE, type, 1, &value, nullptr, H5P_DEFAULT));
    std::copy_n(reinterpret_cast<const char*>(&value), H5Tget_size(type),
                &held.bytes[row * held.width() + offset]);
  }
};

inline Handle chunks_of(hsize_t rows) {
  Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  checked(H5Pset_chunk(creation, 1, &rows));
  checked(H5Pset_deflate(creation, 1));
  return creation;
}

}  // namespace ielp::testing
