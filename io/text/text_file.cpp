#include "io/text/text_file.hpp"

#include <algorithm>

#include "io/text/text_stream.hpp"
#include "lib/base/error.hpp"

namespace ielp {

std::string read_bytes(const std::filesystem::path& path, std::size_t max_bytes) {
  ByteStream file(path);
  std::string bytes;
  while (true) {
    const std::string_view piece = file.peek(TextStream::kPieceBytes);
    if (piece.empty()) return bytes;
    if (bytes.size() + piece.size() > max_bytes) {
      refuse("{} is larger than the limit of {:g} MiB for this kind of file", path.string(),
             static_cast<double>(max_bytes) / (1 << 20));
    }
    bytes += piece;
    file.skip(piece.size());
  }
}

std::string decode_text(std::string_view bytes, const std::string& name) {
  ByteStream stream(bytes, name);
  TextStream pieces(stream);
  std::string text;
  text.reserve(bytes.size());
  for (std::string piece = pieces.next(); !piece.empty(); piece = pieces.next()) text += piece;
  return text;
}

std::string read_text(const std::filesystem::path& path, std::size_t max_bytes) {
  return decode_text(read_bytes(path, max_bytes), path.string());
}

std::vector<std::string_view> split_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    const std::size_t end = std::min(text.find('\n'), text.size());
    lines.push_back(text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view kBlank = " \t\n\v\f";
  const std::size_t first = text.find_first_not_of(kBlank);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(kBlank) - first + 1);
}

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

}  // namespace ielp
