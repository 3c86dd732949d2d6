#include "io/hdf5/chunk.hpp"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <stdexcept>

namespace ielp::hdf5 {
namespace {

constexpr std::size_t kChecksumBytes = 4;

/// Shuffling is this: the first bytes of all rows, then the second bytes, and so on.
std::string transposed(std::string_view bytes, std::size_t width) {
  const std::size_t rows = bytes.size() / width;
  std::string result(bytes.size(), '\0');
  char* to = result.data();
  for (std::size_t column = 0; column < width; ++column) {
    for (std::size_t row = 0; row < rows; ++row) *to++ = bytes[row * width + column];
  }
  return result;
}

/// Setting one up costs more than a small chunk does, so it is kept.
class Deflater {
 public:
  Deflater() {
    if (deflateInit(&stream_, kDeflateLevel) != Z_OK) throw std::bad_alloc();
  }
  Deflater(const Deflater&) = delete;
  Deflater& operator=(const Deflater&) = delete;
  ~Deflater() { deflateEnd(&stream_); }

  std::string operator()(std::string_view bytes) {
    deflateReset(&stream_);
    std::string result(deflateBound(&stream_, bytes.size()), '\0');
    stream_.next_in = reinterpret_cast<const Bytef*>(bytes.data());
    stream_.avail_in = static_cast<uInt>(bytes.size());
    stream_.next_out = reinterpret_cast<Bytef*>(result.data());
    stream_.avail_out = static_cast<uInt>(result.size());
    if (deflate(&stream_, Z_FINISH) != Z_STREAM_END) throw std::runtime_error("cannot compress");
    result.resize(stream_.total_out);
    return result;
  }

 private:
  z_stream stream_{};
};

std::string checksum_of(std::string_view bytes) {
  const std::uint32_t sum = fletcher32(bytes);
  std::string low_first;
  for (std::size_t at = 0; at < kChecksumBytes; ++at) low_first += static_cast<char>(sum >> 8 * at);
  return low_first;
}

}  // namespace

std::size_t rows_per_chunk(std::size_t width, std::size_t rows) {
  constexpr std::size_t kChunkBytes = 1 << 22;
  return std::clamp<std::size_t>(kChunkBytes / width, 1, rows);
}

std::string compress_chunk(std::string_view rows, std::size_t width) {
  static Deflater deflater;
  std::string chunk = deflater(transposed(rows, width));
  return chunk += checksum_of(chunk);
}

std::string expand_chunk(std::string_view chunk, std::size_t width, std::size_t size) {
  const std::string_view deflated = chunk.substr(0, chunk.size() - kChecksumBytes);
  std::string shuffled(size, '\0');
  uLongf filled = size;
  const int status = uncompress(reinterpret_cast<Bytef*>(shuffled.data()), &filled,
                                reinterpret_cast<const Bytef*>(deflated.data()), deflated.size());
  if (status == Z_MEM_ERROR) throw std::bad_alloc();
  if (status != Z_OK || filled != size || chunk.substr(deflated.size()) != checksum_of(deflated)) {
    throw std::runtime_error("a chain was damaged in memory");
  }
  return transposed(shuffled, size / width);
}

std::uint32_t fletcher32(std::string_view bytes) {
  std::uint64_t sum = 0;
  std::uint64_t sum_of_sums = 0;
  for (std::size_t at = 0; at < bytes.size(); at += 2) {
    sum += static_cast<std::uint8_t>(bytes[at]) << 8;
    if (at + 1 < bytes.size()) sum += static_cast<std::uint8_t>(bytes[at + 1]);
    sum_of_sums += sum;
  }
  // In ones' complement, only a sum of zeros is 0.
  const auto folded = [](std::uint64_t value) { return value == 0 ? 0 : (value - 1) % 65535 + 1; };
  return static_cast<std::uint32_t>(folded(sum_of_sums) << 16 | folded(sum));
}

}  // namespace ielp::hdf5
