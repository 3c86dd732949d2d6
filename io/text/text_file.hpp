#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

namespace ielp {

/// The bytes of a user's file or pipe. Refuses one that is missing or larger than `max_bytes`.
std::string read_bytes(const std::filesystem::path& path, std::size_t max_bytes);

/// UTF-8 with "\n" line ends and no byte-order mark, from UTF-8, UTF-16, UTF-32 or Windows-1252.
/// No-break spaces become spaces and the minus sign a hyphen. `name` is for messages.
std::string decode_text(std::string_view bytes, const std::string& name);

std::string read_text(const std::filesystem::path& path, std::size_t max_bytes);

/// Line n of the text, without its end, is element n - 1.
std::vector<std::string_view> split_lines(std::string_view text);

std::string_view trim(std::string_view text);
std::string to_lower(std::string_view text);

}  // namespace ielp
