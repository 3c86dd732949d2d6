#pragma once

#include <cstddef>
#include <filesystem>
#include <fstream>
#include <string>
#include <string_view>

// A user's file or pipe, read once from start to end and a piece at a time.
namespace ielp {

class ByteStream {
 public:
  /// Refuses a file that cannot be read.
  explicit ByteStream(const std::filesystem::path& path);
  /// `bytes` must outlive the stream. `name` is for messages.
  ByteStream(std::string_view bytes, std::string name) : name_(std::move(name)), left_(bytes) {}
  ByteStream(const ByteStream&) = delete;
  ByteStream& operator=(const ByteStream&) = delete;

  const std::string& name() const { return name_; }

  /// The next `count` bytes, or all that are left. They last until the next call.
  std::string_view peek(std::size_t count);
  /// Passes bytes that `peek` has shown.
  void skip(std::size_t count) { left_.remove_prefix(count); }

 private:
  std::string name_;
  std::ifstream file_;
  std::string buffer_;
  std::string_view left_;  ///< read, and not yet passed
};

/// Decodes as `decode_text` says.
class TextStream {
 public:
  static constexpr std::size_t kPieceBytes = 256 << 10;

  explicit TextStream(ByteStream& bytes, std::size_t piece_bytes = kPieceBytes);

  const std::string& name() const { return bytes_.name(); }

  /// The next piece, which may end within a line. It is empty only at the end.
  std::string next();

 private:
  std::string decode(std::string_view& bytes) const;
  void make_plain(std::string& text);

  ByteStream& bytes_;
  std::size_t piece_bytes_;
  std::string_view encoding_;
  bool after_return_ = false;
};

}  // namespace ielp
