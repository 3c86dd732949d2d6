#include "io/text/text_stream.hpp"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdint>
#include <cstring>
#include <optional>
#include <utility>

#include "lib/base/error.hpp"

namespace ielp {
namespace {

using namespace std::string_view_literals;

constexpr std::size_t kLongestCharacter = 4;

/// Removes from `bytes` what it converts. Unless they are the last, half a character may stay.
std::optional<std::string> to_utf8(std::string_view& bytes, std::string_view encoding, bool last) {
  iconv_t converter = iconv_open("UTF-8", std::string(encoding).c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string text(3 * bytes.size(), '\0');
  char* in = const_cast<char*>(bytes.data());  // iconv only reads it
  char* out = text.data();
  std::size_t in_left = bytes.size();
  std::size_t out_left = text.size();
  iconv(converter, &in, &in_left, &out, &out_left);
  iconv_close(converter);
  if (in_left >= (last ? 1 : kLongestCharacter)) return std::nullopt;
  bytes.remove_prefix(bytes.size() - in_left);
  text.resize(text.size() - out_left);
  return text;
}

std::string_view likely_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  // Without a mark, the encoding shows in the zeros of the first character.
  if (bytes.starts_with("\0\0\0"sv)) return "UTF-32BE";
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) {
    if (bytes.substr(1).starts_with("\0\0\0"sv)) return "UTF-32LE";
    return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
  }
  return "UTF-8";
}

bool is_ascii(std::string_view bytes) {
  std::uint64_t bits = 0;
  for (std::uint64_t word = 0; bytes.size() >= sizeof word; bytes.remove_prefix(sizeof word)) {
    std::memcpy(&word, bytes.data(), sizeof word);
    bits |= word;
  }
  for (const unsigned char byte : bytes) bits |= byte;
  return (bits & 0x8080808080808080) == 0;
}

}  // namespace

ByteStream::ByteStream(const std::filesystem::path& path) : name_(path.string()) {
  std::error_code ignored;
  if (std::filesystem::is_directory(path, ignored)) refuse("{} is a folder, not a file", name_);
  file_.open(path, std::ios::binary);
  if (!file_) refuse("cannot read {}: {}", name_, std::strerror(errno));
}

std::string_view ByteStream::peek(std::size_t count) {
  if (left_.size() < count && file_.is_open() && file_.good()) {
    buffer_.erase(0, buffer_.size() - left_.size());
    buffer_.resize(std::max(count, TextStream::kPieceBytes));
    file_.read(&buffer_[left_.size()], static_cast<std::streamsize>(buffer_.size() - left_.size()));
    if (file_.bad()) refuse("cannot read {}: {}", name_, std::strerror(errno));
    buffer_.resize(left_.size() + file_.gcount());
    left_ = buffer_;
  }
  return left_.substr(0, count);
}

TextStream::TextStream(ByteStream& bytes, std::size_t piece_bytes)
    : bytes_(bytes),
      piece_bytes_(std::max(piece_bytes, kLongestCharacter)),
      encoding_(likely_encoding(bytes.peek(kLongestCharacter))) {}

std::string TextStream::next() {
  std::string text;
  while (text.empty()) {
    const std::string_view piece = bytes_.peek(piece_bytes_);
    if (piece.empty()) break;
    std::string_view left = piece;
    text = decode(left);
    bytes_.skip(piece.size() - left.size());
    make_plain(text);
  }
  return text;
}

std::string TextStream::decode(std::string_view& bytes) const {
  const bool last = bytes.size() < piece_bytes_;
  std::optional<std::string> text;
  if (encoding_ != "UTF-8") {
    text = to_utf8(bytes, encoding_, last);
  } else if (is_ascii(bytes)) {
    text = std::exchange(bytes, {});
  } else {
    text = to_utf8(bytes, encoding_, last);
    // Everything we read is ASCII outside comments and titles, so the code page cannot change it.
    if (!text) text = to_utf8(bytes, "WINDOWS-1252", true);
    if (!text) text = to_utf8(bytes, "ISO-8859-1", true);
  }
  if (!text || text->find('\0') != std::string::npos) refuse("{} is not a text file", name());
  return *std::move(text);
}

void TextStream::make_plain(std::string& text) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 4> kPlainForms{
      {{"\uFEFF", ""}, {"\u00A0", " "}, {"\u2212", "-"}, {"\x1A", ""}}};
  const auto holds = [&](char byte) { return text.find(byte) != std::string::npos; };
  if (!after_return_ && is_ascii(text) && !holds('\r') && !holds('\x1A')) return;

  std::size_t kept = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char byte = text[at];
    if (std::exchange(after_return_, byte == '\r') && byte == '\n') continue;
    text[kept++] = byte == '\r' ? '\n' : byte;
    if (byte != '\x1A' && static_cast<unsigned char>(byte) < 0xC2) continue;
    for (const auto& [from, to] : kPlainForms) {
      if (!std::string_view(text).substr(at).starts_with(from)) continue;
      kept = kept - 1 + to.copy(&text[kept - 1], to.size());
      at += from.size() - 1;
      break;
    }
  }
  text.resize(kept);
}

}  // namespace ielp
