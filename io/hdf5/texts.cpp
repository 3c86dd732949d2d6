#include "io/hdf5/texts.hpp"

#include <algorithm>

namespace ielp::hdf5 {

Handle text_type(std::size_t width) {
  Handle type(H5Tcopy(H5T_C_S1));
  checked(H5Tset_size(type, std::max<std::size_t>(1, width)));
  checked(H5Tset_strpad(type, H5T_STR_NULLPAD));
  return type;
}

std::string join_padded(const std::vector<std::string>& texts) {
  std::size_t width = 1;
  for (const std::string& text : texts) width = std::max(width, text.size());
  std::string rows;
  for (const std::string& text : texts) rows.append(text).append(width - text.size(), '\0');
  return rows;
}

std::vector<std::string> split_padded(const std::string& rows, std::size_t width) {
  std::vector<std::string> texts;
  for (std::size_t at = 0; at < rows.size(); at += width) {
    texts.push_back(unpadded(rows.substr(at, width)));
  }
  return texts;
}

std::string unpadded(const std::string& text) { return text.substr(0, text.find('\0')); }

}  // namespace ielp::hdf5
