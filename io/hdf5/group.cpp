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
  return Group(H5Gopen2(*this, name.c_str(), H5P_DEFAULT));
}

bool Group::has(const std::string& name) const {
  return checked(H5Lexists(*this, name.c_str(), H5P_DEFAULT)) > 0;
}

bool Group::has_attribute(const char* name) const { return checked(H5Aexists(*this, name)) > 0; }

void Group::set(const char* name, const std::string& text) const {
  write_attribute(name, text_type(text.size()), text.c_str());
}

std::string Group::get_text(const char* name) const {
  const Handle attribute(H5Aopen(*this, name, H5P_DEFAULT));
  std::string text(H5Tget_size(Handle(H5Aget_type(attribute))), '\0');
  checked(H5Aread(attribute, text_type(text.size()), text.data()));
  return unpadded(text);
}

void Group::write_texts(const char* name, const std::vector<std::string>& texts) const {
  if (texts.empty()) return;
  const std::string rows = join_padded(texts);
  write_dataset(name, text_type(rows.size() / texts.size()), texts.size(), rows.data());
}

std::vector<std::string> Group::read_texts(const char* name) const {
  if (!has(name)) return {};
  const Handle dataset(H5Dopen2(*this, name, H5P_DEFAULT));
  const std::size_t width = H5Tget_size(Handle(H5Dget_type(dataset)));
  std::string rows(width * count_rows(dataset), '\0');
  checked(H5Dread(dataset, text_type(width), H5S_ALL, H5S_ALL, H5P_DEFAULT, rows.data()));
  return split_padded(rows, width);
}

std::size_t Group::count_rows(hid_t dataset) {
  return checked(H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset))));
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
