#include "io/hdf5/parcel.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "io/hdf5/chunk.hpp"
#include "io/hdf5/texts.hpp"

namespace ielp::hdf5 {
namespace {

void put_number(std::string& bytes, std::uint64_t number) {
  bytes.append(reinterpret_cast<const char*>(&number), sizeof number);
}

void put_text(std::string& bytes, const std::string& text) {
  put_number(bytes, text.size());
  bytes += text;
}

std::string_view take_front(std::string_view& bytes, std::size_t size) {
  if (size > bytes.size()) throw Error("a chain is cut short");
  const std::string_view front = bytes.substr(0, size);
  bytes.remove_prefix(size);
  return front;
}

std::uint64_t take_number(std::string_view& bytes) {
  std::uint64_t number = 0;
  std::memcpy(&number, take_front(bytes, sizeof number).data(), sizeof number);
  return number;
}

std::string take_text(std::string_view& bytes) {
  return std::string(take_front(bytes, take_number(bytes)));
}

/// All chains use the same few types.
hid_t decoded(const std::string& type) {
  static std::map<std::string, Handle> known;
  auto found = known.find(type);
  if (found != known.end()) return found->second;
#if H5_VERSION_GE(2, 0, 0)
  found = known.emplace(type, Handle(H5Tdecode2(type.data(), type.size()))).first;
#else
  found = known.emplace(type, Handle(H5Tdecode(type.data()))).first;
#endif
  return found->second;
}

}  // namespace

std::string Parcel::bytes() const {
  std::string bytes;
  put(bytes);
  bytes.shrink_to_fit();
  return bytes;
}

void Parcel::compress() {
  for (Item& dataset : datasets_) {
    const std::size_t size = rows_per_chunk(dataset.width, dataset.rows) * dataset.width;
    std::string plain = std::exchange(dataset.plain, {});
    plain.resize((plain.size() + size - 1) / size * size);  // HDF5 stores the last chunk whole too
    for (std::size_t at = 0; at < plain.size(); at += size) {
      dataset.chunks.push_back(compress_chunk({&plain[at], size}, dataset.width));
    }
  }
  for (Parcel& group : groups_) group.compress();
}

void Parcel::store_in(const Group& group) {
  compress();
  for (const Item& attribute : attributes_) {
    group.write_attribute(attribute.name.c_str(), decoded(attribute.type), attribute.plain.data());
  }
  for (const Item& dataset : datasets_) {
    group.write_chunks(dataset.name.c_str(), decoded(dataset.type), dataset.rows, dataset.chunks);
  }
  for (Parcel& inner : groups_) inner.store_in(group.create(inner.name_));
}

Parcel& Parcel::create(const std::string& name) {
  groups_.emplace_back().name_ = name;
  return groups_.back();
}

const Parcel& Parcel::open(const std::string& name) const {
  const auto found = std::ranges::find(groups_, name, &Parcel::name_);
  if (found == groups_.end()) reject(name, "is missing");
  return *found;
}

bool Parcel::has(const std::string& name) const {
  return std::ranges::count(groups_, name, &Parcel::name_) > 0 ||
         std::ranges::count(datasets_, name, &Item::name) > 0;
}

void Parcel::reject(std::string_view name, std::string_view fault) const {
  throw Error(fmt::format("a chain was damaged in memory: {}/{} {}", name_, name, fault));
}

void Parcel::write_texts(const char* name, const std::vector<std::string>& texts) {
  if (texts.empty()) return;
  initialise();
  const std::string rows = join_padded(texts);
  const std::size_t width = rows.size() / texts.size();
  datasets_.push_back(item(name, encode(text_type(width)), width, texts.size(), rows.data()));
}

std::vector<std::string> Parcel::read_texts(const char* name, std::uint64_t /*most_rows*/) const {
  const auto found = std::ranges::find(datasets_, name, &Item::name);
  if (found == datasets_.end()) return {};
  return split_padded(contents(datasets_, name), found->width);
}

std::string Parcel::encode(hid_t type) {
  std::size_t size = 0;
  checked(H5Tencode(type, nullptr, &size));
  std::string bytes(size, '\0');
  checked(H5Tencode(type, bytes.data(), &size));
  return bytes;
}

Parcel::Item Parcel::item(const char* name, const std::string& type, std::size_t width,
                          std::size_t rows, const void* data) {
  return {name, type, width, rows, std::string(static_cast<const char*>(data), width * rows), {}};
}

std::string Parcel::contents(const std::vector<Item>& items, const char* name) {
  const auto found = std::ranges::find(items, name, &Item::name);
  if (found == items.end()) return {};
  const std::size_t size = rows_per_chunk(found->width, found->rows) * found->width;
  std::string plain = found->plain;
  for (const std::string& chunk : found->chunks) plain += expand_chunk(chunk, found->width, size);
  plain.resize(found->rows * found->width);
  return plain;
}

void Parcel::put(std::string& bytes) const {
  put_text(bytes, name_);
  for (const std::vector<Item>* items : {&attributes_, &datasets_}) {
    put_number(bytes, items->size());
    for (const Item& item : *items) {
      for (const std::string* text : {&item.name, &item.type, &item.plain}) put_text(bytes, *text);
      for (const std::size_t size : {item.width, item.rows, item.chunks.size()}) {
        put_number(bytes, size);
      }
      for (const std::string& chunk : item.chunks) put_text(bytes, chunk);
    }
  }
  put_number(bytes, groups_.size());
  for (const Parcel& group : groups_) group.put(bytes);
}

void Parcel::take(std::string_view& bytes) {
  name_ = take_text(bytes);
  for (std::vector<Item>* items : {&attributes_, &datasets_}) {
    items->resize(take_number(bytes));
    for (Item& item : *items) {
      for (std::string* text : {&item.name, &item.type, &item.plain}) *text = take_text(bytes);
      for (std::size_t* size : {&item.width, &item.rows}) *size = take_number(bytes);
      item.chunks.resize(take_number(bytes));
      for (std::string& chunk : item.chunks) chunk = take_text(bytes);
    }
  }
  groups_.resize(take_number(bytes));
  for (Parcel& group : groups_) group.take(bytes);
}

}  // namespace ielp::hdf5
