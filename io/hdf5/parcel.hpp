#pragma once

#include <list>
#include <string>
#include <string_view>
#include <vector>

#include "io/hdf5/group.hpp"

namespace ielp::hdf5 {

/// The contents of a group as a plain value, which can travel between the ranks of one job. It is
/// filled and read like a `Group`, at a fraction of the cost of an HDF5 file in memory. It is
/// only ever filled by this program, so it needs no limit on rows.
class Parcel {
 public:
  Parcel() = default;
  /// From `bytes()`.
  explicit Parcel(std::string_view bytes) { take(bytes); }
  std::string bytes() const;

  /// Does the work of compressing, which `store_in` would otherwise do.
  void compress();
  void store_in(const Group& group);

  Parcel& create(const std::string& name);
  const Parcel& open(const std::string& name) const;
  bool has(const std::string& name) const;
  [[noreturn]] void reject(std::string_view name, std::string_view fault) const;

  template <class T>
  void set(const char* name, const T& value) {
    attributes_.push_back(item(name, encoded_type<T>(), sizeof(T), 1, &value));
  }
  template <class T>
  T get(const char* name) const {
    const std::string bytes = contents(attributes_, name);
    if (bytes.size() != sizeof(T)) reject(name, "is missing");
    return row_at<T>(bytes.data());
  }

  template <class Row>
  void write(const char* name, const std::vector<Row>& rows) {
    if (rows.empty()) return;
    datasets_.push_back(item(name, encoded_type<Row>(), sizeof(Row), rows.size(), rows.data()));
  }
  template <class Row, class Visit>
  void for_each(const char* name, std::uint64_t /*most_rows*/, Visit visit) const {
    const std::string bytes = contents(datasets_, name);
    for (std::size_t at = 0; at < bytes.size(); at += sizeof(Row)) visit(row_at<Row>(&bytes[at]));
  }
  void write_texts(const char* name, const std::vector<std::string>& texts);
  std::vector<std::string> read_texts(const char* name, std::uint64_t most_rows) const;

 private:
  struct Item {
    std::string name;
    std::string type;
    std::size_t width = 0;
    std::size_t rows = 0;
    std::string plain;                ///< before `compress`
    std::vector<std::string> chunks;  ///< after it
  };

  static std::string encode(hid_t type);
  template <class T>
  static const std::string& encoded_type() {
    static const std::string type = (initialise(), encode(type_of<T>()));
    return type;
  }
  static Item item(const char* name, const std::string& type, std::size_t width, std::size_t rows,
                   const void* data);
  /// Empty if there is no such item.
  static std::string contents(const std::vector<Item>& items, const char* name);

  void put(std::string& bytes) const;
  void take(std::string_view& bytes);

  std::string name_;
  std::vector<Item> attributes_;
  std::vector<Item> datasets_;
  std::list<Parcel> groups_;
};

}  // namespace ielp::hdf5
