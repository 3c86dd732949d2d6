#include "io/hdf5/group.hpp"

#include <algorithm>

namespace ielp::hdf5 {
namespace {

Handle text_type(std::size_t width) {
  Handle type(H5Tcopy(H5T_C_S1));
  checked(H5Tset_size(type, std::max<std::size_t>(1, width)));
  checked(H5Tset_strpad(type, H5T_STR_NULLPAD));
  return type;
}

std::string unpadded(const std::string& text) { return text.substr(0, text.find('\0')); }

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

void Group::copy(const std::string& name, const Group& to, const std::string& new_name) const {
  checked(H5Ocopy(*this, name.c_str(), to, new_name.c_str(), H5P_DEFAULT, H5P_DEFAULT));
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
  std::size_t width = 1;
  for (const std::string& text : texts) width = std::max(width, text.size());
  std::string rows;
  for (const std::string& text : texts) rows.append(text).append(width - text.size(), '\0');
  write_dataset(name, text_type(width), texts.size(), rows.data());
}

std::vector<std::string> Group::read_texts(const char* name) const {
  if (!has(name)) return {};
  const Handle dataset(H5Dopen2(*this, name, H5P_DEFAULT));
  const std::size_t width = H5Tget_size(Handle(H5Dget_type(dataset)));
  std::string rows(width * count_rows(dataset), '\0');
  checked(H5Dread(dataset, text_type(width), H5S_ALL, H5S_ALL, H5P_DEFAULT, rows.data()));
  std::vector<std::string> texts;
  for (std::size_t at = 0; at < rows.size(); at += width) {
    texts.push_back(unpadded(rows.substr(at, width)));
  }
  return texts;
}

std::size_t Group::count_rows(hid_t dataset) {
  return checked(H5Sget_simple_extent_npoints(Handle(H5Dget_space(dataset))));
}

void Group::write_attribute(const char* name, hid_t type, const void* value) const {
  const Handle scalar(H5Screate(H5S_SCALAR));
  const Handle attribute(H5Acreate2(*this, name, type, scalar, H5P_DEFAULT, H5P_DEFAULT));
  checked(H5Awrite(attribute, type, value));
}

void Group::write_dataset(const char* name, hid_t type, hsize_t rows, const void* data) const {
  constexpr hsize_t kChunkBytes = 1 << 22;
  constexpr unsigned kFastestDeflate = 1;
  const hsize_t chunk = std::clamp<hsize_t>(kChunkBytes / H5Tget_size(type), 1, rows);
  const Handle creation(H5Pcreate(H5P_DATASET_CREATE));
  checked(H5Pset_chunk(creation, 1, &chunk));
  checked(H5Pset_shuffle(creation));
  checked(H5Pset_deflate(creation, kFastestDeflate));
  checked(H5Pset_fletcher32(creation));

  const Handle space(H5Screate_simple(1, &rows, nullptr));
  Handle dataset(H5Dcreate2(*this, name, type, space, H5P_DEFAULT, creation, H5P_DEFAULT));
  checked(H5Dwrite(dataset, type, H5S_ALL, H5S_ALL, H5P_DEFAULT, data));
  dataset.close();
}

}  // namespace ielp::hdf5
