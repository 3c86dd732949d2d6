#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace ielp::testing {

/// A fresh folder that is deleted with this object.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string path(const std::string& name = "") const { return (folder_ / name).string(); }
  /// Returns the file's path.
  std::string write(const std::string& name, std::string_view contents) const;
  std::string read(const std::string& name) const;

 private:
  std::filesystem::path folder_;
};

/// A file of the checkout, such as "tests/data/polygons-by-contacts.csv".
std::string source_path(const std::string& relative);

}  // namespace ielp::testing
