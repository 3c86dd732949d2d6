#pragma once

#include <fmt/format.h>

#include <cmath>
#include <limits>
#include <random>

#include "tests/end_to_end/edited/editor.hpp"

namespace ielp::testing {

/// One change to one entry of a file. Most change a value, since those get furthest.
class RandomEdit {
 public:
  RandomEdit(const std::string& path, std::mt19937_64& random) : editor_(path), random_(random) {
    // By name first, or the many chains would crowd out the root.
    const std::vector<Entry> all = editor_.entries();
    std::vector<std::string> names;
    for (const Entry& entry : all) {
      if (std::ranges::count(names, entry.name) == 0) names.push_back(entry.name);
    }
    names.insert(names.end(), {"campaign", "campaign", "blocks", "blocks", "blocks", "ring"});
    const std::string name = one_of(names);
    do {
      entry_ = one_of(all);
    } while (entry_.name != name && std::ranges::count(all, name, &Entry::name) > 0);
    other_ = one_of(all);
  }

  /// Says what it did.
  std::string apply() {
    const std::size_t kind = below(10);
    const std::string what = entry_.is_group || kind == 0 ? relink()
                             : kind == 1                  ? reshape()
                             : kind == 2                  ? retype()
                                                          : change_value();
    return entry_.path() + ": " + what;
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  template <class T>
  T one_of(const std::vector<T>& values) {
    return values[below(values.size())];
  }

  std::string relink() {
    const hid_t file = editor_.file();
    const std::string path = entry_.path();
    const std::string target = other_.is_attribute ? other_.parent : other_.path();
    const std::size_t kind = entry_.is_attribute || target.starts_with(path) ? 0 : below(4);
    editor_.remove(entry_);
    if (kind == 1) checked(H5Lcreate_soft(target.c_str(), file, path.c_str(), 0, 0));
    if (kind == 2) checked(H5Lcreate_hard(file, target.c_str(), file, path.c_str(), 0, 0));
    if (kind == 3)
      checked(H5Lcreate_external("other.h5", target.c_str(), file, path.c_str(), 0, 0));
    return kind == 0 ? "removed" : fmt::format("link of kind {} to {}", kind, target);
  }

  std::string reshape() {
    Contents held = editor_.read(entry_);
    const hsize_t rows = held.rows();
    if (!entry_.is_attribute && below(3) == 0) {
      held.shape = {hsize_t{1} << below(40)};
      held.bytes.clear();
      editor_.write(entry_, held, chunks_of(1));
      return fmt::format("declares {} rows", held.shape[0]);
    }
    held.shape = one_of<std::vector<hsize_t>>(
        {{}, {0}, {rows - 1}, {rows / 2}, {rows + 1}, {2 * rows}, {rows, 1}, {2, rows}});
    const hsize_t count =
        std::accumulate(held.shape.begin(), held.shape.end(), hsize_t{1}, std::multiplies());
    held.bytes = (held.bytes + held.bytes).substr(0, count * held.width());
    editor_.write(entry_, held);
    return fmt::format("{} values in {} dimensions", count, held.shape.size());
  }

  std::string retype() {
    const Contents held = editor_.read(entry_);
    const std::size_t kind = below(6);
    if (kind == 0) {
      const Handle type(H5Tcopy(H5T_C_S1));
      checked(H5Tset_size(type, H5T_VARIABLE));
      editor_.write(entry_,
                    contents_of(type, held.shape, std::vector<const char*>(held.rows(), "7")));
      return "text of variable length";
    }
    if (kind < 3 && H5Tget_class(held.type) == H5T_COMPOUND) {
      const Contents fewer{Handle(H5Tcreate(H5T_COMPOUND, held.width())), held.shape, held.bytes};
      const int columns = H5Tget_nmembers(held.type);
      const int lost = static_cast<int>(below(columns));
      for (int column = 0; column < columns; ++column) {
        char* name = H5Tget_member_name(held.type, column);
        const Cell cell = Cell::of(held, column);
        checked(H5Tinsert(fewer.type, column == lost ? "other" : name, cell.offset, cell.type));
        H5free_memory(name);
      }
      editor_.write(entry_, fewer);
      return fmt::format("column {} renamed", lost);
    }
    const auto type = one_of<hid_t>({H5T_STD_I8LE, H5T_STD_U16BE, H5T_STD_I64LE, H5T_IEEE_F32LE,
                                     H5T_NATIVE_LDOUBLE, H5T_STD_B8LE, H5T_C_S1});
    Contents other{Handle(H5Tcopy(type)), held.shape, held.bytes};
    other.bytes.resize(held.rows() * std::max(other.width(), held.width()));
    // Where HDF5 has no conversion, the bytes stay as they are.
    H5Tconvert(held.type, type, held.rows(), other.bytes.data(), nullptr, H5P_DEFAULT);
    editor_.write(entry_, other);
    return fmt::format("type of class {} and {} bytes", static_cast<int>(H5Tget_class(type)),
                       other.width());
  }

  std::string change_value() {
    Contents held = editor_.read(entry_);
    if (entry_.name == "campaign") return change_campaign(hdf5::unpadded(held.bytes));
    std::string what = "bytes changed";
    char& byte = held.bytes[below(held.bytes.size())];
    if (entry_.name == "ring" || entry_.name == "kept_steps") {
      // Two steps that change places leave a ring closed.
      byte = static_cast<char>(below(3) == 0 ? below(256) : (byte & 15) << 4 | (byte >> 4 & 15));
    } else if (H5Tget_class(held.type) == H5T_STRING) {
      byte = one_of<char>({'\0', '#', '|', '_', '"', '<', '\\', '9', '@', '\n', '\xff'});
    } else {
      constexpr double kInfinity = std::numeric_limits<double>::infinity();
      const int column = static_cast<int>(below(std::max(1, H5Tget_nmembers(held.type))));
      const Cell cell = Cell::of(held, column);
      const bool everywhere = below(3) == 0;
      const std::size_t chosen = below(held.rows());
      const double old = cell.get(held, chosen);
      const auto value =
          one_of<double>({0, 1, 2, -1, old + 1, old - 1, old + 2, old - 2, old * 2, old / 2,
                          old * 1.001, 1e-300, 1e9, 1e14, 9e18, 1e300, kInfinity, std::nan("")});
      for (std::size_t row = 0; row < held.rows(); ++row) {
        if (everywhere || row == chosen) cell.set(held, row, value);
      }
      what = fmt::format("column {} is {} in {}", column, value,
                         everywhere ? "every row" : fmt::format("row {}", chosen));
    }
    editor_.write(entry_, held);
    return what;
  }

  std::string change_campaign(std::string text) {
    std::vector<std::size_t> signs;
    for (std::size_t at = 0; (at = text.find('=', at + 1)) != std::string::npos;)
      signs.push_back(at);
    const std::size_t sign = one_of(signs);
    const std::size_t start = text.rfind('\n', sign) + 1;
    const std::vector<std::string> words = {"\"fixed\"", "\"any\"",  "\"paper\"", "\"scalar\"",
                                            "\"0213\"",  "\"0101\"", "\"002113\""};
    const std::vector<std::string> numbers = {"0",   "1",    "2",     "3",    "4",     "64",
                                              "1e9", "1e30", "1e-30", "true", "false", "["};
    const std::string value = one_of(text[sign + 2] == '"' ? words : numbers);
    const std::string line = below(10) == 0 ? "" : text.substr(start, sign + 2 - start) + value;
    text.replace(start, text.find('\n', sign) - start, line);
    editor_.write(entry_, text_contents(text, {1}));
    return line.empty() ? "a key removed" : line;
  }

  Editor editor_;
  std::mt19937_64& random_;
  Entry entry_;
  Entry other_;
};

}  // namespace ielp::testing
