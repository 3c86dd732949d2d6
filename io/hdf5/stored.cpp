#include "io/hdf5/stored.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <memory>

namespace ielp::hdf5 {
namespace {

constexpr std::size_t kBytesPerRead = 4 << 20;
constexpr std::size_t kWidestRow = 4 << 20;
constexpr std::size_t kLargestChunk = 16 << 20;

/// Empty if values of the type `stored` can be read as `wanted`.
std::string type_fault(hid_t stored, hid_t wanted, MayLack may_lack) {
  const H5T_class_t kind = checked(H5Tget_class(stored));
  if (H5Tget_size(stored) > kWidestRow) return "holds a value of more than 4 MiB";
  if (wanted == kText) {
    const bool is_fixed_text = kind == H5T_STRING && checked(H5Tis_variable_str(stored)) == 0;
    return is_fixed_text ? "" : "is not text of a fixed length";
  }
  const bool fits = H5Tget_size(stored) <= sizeof(double);
  switch (H5Tget_class(wanted)) {
    case H5T_INTEGER:
      return fits && kind == H5T_INTEGER ? "" : "is not of an integer type";
    case H5T_FLOAT:
      return fits && (kind == H5T_INTEGER || kind == H5T_FLOAT) ? "" : "is not of a numeric type";
    default:
      if (kind != H5T_COMPOUND) return "has no columns";
  }
  for (int column = 0; column < H5Tget_nmembers(wanted); ++column) {
    const std::unique_ptr<char, decltype(&H5free_memory)> name(H5Tget_member_name(wanted, column),
                                                               H5free_memory);
    if (!name) fail();
    const int found = H5Tget_member_index(stored, name.get());
    if (found < 0 && may_lack != nullptr && may_lack(name.get())) continue;
    if (found < 0) return fmt::format("lacks the column {}", name.get());
    const std::string fault = type_fault(Handle(H5Tget_member_type(stored, found)),
                                         Handle(H5Tget_member_type(wanted, column)), nullptr);
    if (!fault.empty()) return fmt::format("has a column {} that {}", name.get(), fault);
  }
  return "";
}

void require_type(hid_t group, const char* name, hid_t stored, hid_t wanted, MayLack may_lack) {
  if (wanted != kText && checked(H5Tequal(stored, wanted)) > 0) return;
  const std::string fault = type_fault(stored, wanted, may_lack);
  if (!fault.empty()) reject(group, name, fault);
}

/// Left to itself, HDF5 puts the nearest value that fits in place of one that does not.
class Transfer : public Handle {
 public:
  Transfer() : Handle(H5Pcreate(H5P_DATASET_XFER)) {
    const auto note = [](H5T_conv_except_t event, hid_t, hid_t, void*, void*, void* flag) {
      if (event == H5T_CONV_EXCEPT_RANGE_HI || event == H5T_CONV_EXCEPT_RANGE_LOW) {
        *static_cast<bool*>(flag) = true;
      }
      return H5T_CONV_UNHANDLED;
    };
    checked(H5Pset_type_conv_cb(*this, note, &overflowed_));
  }

  void require_fit(hid_t group, const char* name) const {
    if (overflowed_) reject(group, name, "holds a number that is out of range");
  }

 private:
  bool overflowed_ = false;
};

}  // namespace

void reject(hid_t group, std::string_view name, std::string_view fault) {
  std::array<char, 256> path{};
  checked(H5Iget_name(group, path.data(), path.size()));
  throw Invalid(fmt::format("{}/{} {}", path[1] == '\0' ? "" : path.data(), name, fault));
}

hid_t open_member(hid_t group, const std::string& name, H5I_type_t kind) {
  if (checked(H5Lexists(group, name.c_str(), H5P_DEFAULT)) == 0) reject(group, name, "is missing");
  H5L_info_t link{};
  checked(H5Lget_info(group, name.c_str(), &link, H5P_DEFAULT));
  if (link.type != H5L_TYPE_HARD) reject(group, name, "is a link to another place");
  const hid_t member = checked(H5Oopen(group, name.c_str(), H5P_DEFAULT));
  if (H5Iget_type(member) == kind) return member;
  H5Oclose(member);
  reject(group, name, kind == H5I_GROUP ? "is not a group" : "is not a dataset");
}

std::string read_attribute(hid_t group, const char* name, hid_t type) {
  if (checked(H5Aexists(group, name)) == 0) reject(group, name, "is missing");
  const Handle attribute(H5Aopen(group, name, H5P_DEFAULT));
  const Handle stored(H5Aget_type(attribute));
  require_type(group, name, stored, type, nullptr);
  const hssize_t count = checked(H5Sget_simple_extent_npoints(Handle(H5Aget_space(attribute))));
  if (count != 1) reject(group, name, fmt::format("holds {} values instead of one", count));

  std::string bytes(std::max(H5Tget_size(stored), sizeof(double)), '\0');
  checked(H5Aread(attribute, stored, bytes.data()));
  if (type == kText) return bytes;
  Transfer transfer;
  checked(H5Tconvert(stored, type, 1, bytes.data(), nullptr, transfer));
  transfer.require_fit(group, name);
  return bytes;
}

StoredRows::StoredRows(hid_t group, const char* name, hid_t type, std::uint64_t most_rows,
                       MayLack may_lack)
    : group_(group),
      name_(name),
      dataset_(open_member(group, name, H5I_DATASET)),
      space_(H5Dget_space(dataset_)),
      stored_type_(H5Dget_type(dataset_)),
      type_(type == kText ? stored_type_ : type),
      width_(H5Tget_size(type_)) {
  require_type(group, name, stored_type_, type, may_lack);
  if (checked(H5Sget_simple_extent_ndims(space_)) != 1) {
    reject(group, name, "is not one-dimensional");
  }
  checked(H5Sget_simple_extent_dims(space_, &rows_, nullptr));
  if (rows_ > most_rows) {
    reject(group, name, fmt::format("has {} rows, and this run allows {}", rows_, most_rows));
  }
  const std::size_t widest = std::max(width_, H5Tget_size(stored_type_));
  const hsize_t chunk = checked_rows_per_chunk(widest);
  rows_per_read_ = chunk * std::max<hsize_t>(1, kBytesPerRead / widest / chunk);
}

hsize_t StoredRows::checked_rows_per_chunk(std::size_t widest) const {
  constexpr const char* kUnwritten = "declares rows that were never written";
  const Handle creation(H5Dget_create_plist(dataset_));
  const H5D_layout_t layout = checked(H5Pget_layout(creation));
  if (layout == H5D_VIRTUAL || checked(H5Pget_external_count(creation)) > 0) {
    reject(group_, name_, "keeps its rows in another place");
  }
  if (layout != H5D_CHUNKED) {
    if (H5Dget_storage_size(dataset_) / H5Tget_size(stored_type_) < rows_) {
      reject(group_, name_, kUnwritten);
    }
    return 1;
  }
  // For any other filter, HDF5 would look for a plug-in to load.
  for (int place = 0; place < checked(H5Pget_nfilters(creation)); ++place) {
    const H5Z_filter_t filter =
        checked(H5Pget_filter2(creation, place, nullptr, nullptr, nullptr, 0, nullptr, nullptr));
    if (filter != H5Z_FILTER_SHUFFLE && filter != H5Z_FILTER_DEFLATE &&
        filter != H5Z_FILTER_FLETCHER32) {
      reject(group_, name_, "uses a filter other than shuffle, gzip and Fletcher-32");
    }
  }
  hsize_t chunk = 0;
  checked(H5Pget_chunk(creation, 1, &chunk));
  if (chunk == 0 || chunk > kLargestChunk / widest) {
    reject(group_, name_, "has chunks of more than 16 MiB");
  }
  hsize_t written = 0;
  checked(H5Dget_num_chunks(dataset_, space_, &written));
  if (written * chunk < rows_) reject(group_, name_, kUnwritten);
  return chunk;
}

std::string StoredRows::next() {
  const hsize_t count = std::min(rows_per_read_, rows_ - rows_read_);
  std::string bytes(count * width_, '\0');
  if (count == 0) return bytes;
  checked(H5Sselect_hyperslab(space_, H5S_SELECT_SET, &rows_read_, nullptr, &count, nullptr));
  const Handle in_memory(H5Screate_simple(1, &count, nullptr));
  Transfer transfer;
  // Where types differ, as in older files, HDF5 would clear two buffers of 1 MiB for each read.
  checked(H5Pset_buffer(transfer, count * std::max(width_, H5Tget_size(stored_type_)), nullptr,
                        nullptr));
  checked(H5Dread(dataset_, type_, in_memory, space_, transfer, bytes.data()));
  transfer.require_fit(group_, name_);
  rows_read_ += count;
  return bytes;
}

}  // namespace ielp::hdf5
