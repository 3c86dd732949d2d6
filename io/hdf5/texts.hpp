#pragma once

#include <string>
#include <vector>

#include "io/hdf5/handle.hpp"

// Strings as rows of one width, padded with zero bytes.
namespace ielp::hdf5 {

Handle text_type(std::size_t width);

/// Each row is as wide as the longest text, and at least one byte.
std::string join_padded(const std::vector<std::string>& texts);
std::vector<std::string> split_padded(const std::string& rows, std::size_t width);

std::string unpadded(const std::string& text);

}  // namespace ielp::hdf5
