#include "io/hdf5/group.hpp"

#include "io/hdf5/chunk.hpp"
#include "io/hdf5/texts.hpp"

namespace ielp::hdf5 {
namespace {

Handle dataset_creation_list() {
  Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  checked(H5Pset_shuffle(creation));
  checked(H5Pset_deflate(creation, kDeflateLevel));
  checked(H5Pset_fletcher32(creation));
  checked(H5Pset_obj_track_times(creation, false));
  checked(H5Pset_dset_no_attrs_hint(creation, true));
  checked(H5Pset_fill_time(creation, H5D_FILL_TIME_NEVER));
  return creation;
}

}  // namespace

Group Group::create(const std::string& name) const {
  return Group(H5Gcreate2(*this, name.c_str(), H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT));
}

Group Group::open(const std::string& name) const {
  return Group(open_member(*this, name, H5I_GROUP));
}

bool Group::has(const std::string& name) const {
  return checked(H5Lexists(*this, name.c_str(), H5P_DEFAULT)) > 0;
}

std::size_t Group::count_members() const {
  H5G_info_t info{};
  checked(H5Gget_info(*this, &info));
  return info.nlinks;
}

bool Group::has_attribute(const char* name) const { return checked(H5Aexists(*this, name)) > 0; }

void Group::set(const char* name, const std::string& text) const {
  write_attribute(name, text_type(text.size()), text.c_str());
}

std::string Group::get_text(const char* name) const {
  return unpadded(read_attribute(*this, name, kText));
}

void Group::write_texts(const char* name, const std::vector<std::string>& texts) const {
  if (texts.empty()) return;
  const std::string rows = join_padded(texts);
  write_dataset(name, text_type(rows.size() / texts.size()), texts.size(), rows.data());
}

std::vector<std::string> Group::read_texts(const char* name, std::uint64_t most_rows) const {
  if (!has(name)) return {};
  StoredRows rows(*this, name, kText, most_rows);
  std::vector<std::string> texts;
  for (std::string bytes; !(bytes = rows.next()).empty();) {
    for (std::string& text : split_padded(bytes, rows.width())) texts.push_back(std::move(text));
  }
  return texts;
}

void Group::write_attribute(const char* name, hid_t type, const void* value) const {
  const Handle scalar(H5Screate(H5S_SCALAR));
  const Handle attribute(H5Acreate2(*this, name, type, scalar, H5P_DEFAULT, H5P_DEFAULT));
  checked(H5Awrite(attribute, type, value));
}

Handle Group::create_dataset(const char* name, hid_t type, hsize_t rows) const {
  static const Handle creation = dataset_creation_list();
  const hsize_t chunk = rows_per_chunk(H5Tget_size(type), rows);
  checked(H5Pset_chunk(creation, 1, &chunk));
  const Handle space(H5Screate_simple(1, &rows, nullptr));
  return Handle(H5Dcreate2(*this, name, type, space, H5P_DEFAULT, creation, H5P_DEFAULT));
}

void Group::write_dataset(const char* name, hid_t type, hsize_t rows, const void* data) const {
  Handle dataset = create_dataset(name, type, rows);
  checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data));
  dataset.close();
}

void Group::write_chunks(const char* name, hid_t type, hsize_t rows,
                         const std::vector<std::string>& chunks) const {
  constexpr std::uint32_t kNoFilterSkipped = 0;
  Handle dataset = create_dataset(name, type, rows);
  hsize_t row = 0;
  for (const std::string& chunk : chunks) {
    checked(
        H5Dwrite_chunk(dataset, H5P_DEFAULT, kNoFilterSkipped, &row, chunk.size(), chunk.data()));
    row += rows_per_chunk(H5Tget_size(type), rows);
  }
  dataset.close();
}

}  // namespace ielp::hdf5
