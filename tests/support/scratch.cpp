#include "tests/support/scratch.hpp"

#include <cstdlib>
#include <fstream>
#include <stdexcept>

#include "io/text/text_file.hpp"

namespace ielp::testing {

Scratch::Scratch() {
  std::string pattern = (std::filesystem::temp_directory_path() / "ielp-test-XXXXXX").string();
  if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot create " + pattern);
  folder_ = pattern;
}

Scratch::~Scratch() {
  std::error_code ignored;
  std::filesystem::remove_all(folder_, ignored);
}

std::string Scratch::write(const std::string& name, std::string_view contents) const {
  std::ofstream(path(name), std::ios::binary) << contents;
  return path(name);
}

std::string Scratch::read(const std::string& name) const { return read_bytes(path(name), 1 << 30); }

std::string source_path(const std::string& relative) { return IELP_SOURCE_DIR "/" + relative; }

}  // namespace ielp::testing
