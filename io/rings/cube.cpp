#include "io/rings/cube.hpp"

#include <algorithm>
#include <array>

#include "io/rings/limits.hpp"
#include "lib/base/error.hpp"

namespace ielp {
namespace {

constexpr std::string_view kMagic = "CUBE";
constexpr std::size_t kHeaderBytes = 24;   // the mark, the size, N, x, y and z
constexpr std::size_t kCountedBytes = 16;  // the size counts the last four of them
constexpr int kBitsPerStep = 3;
constexpr std::array kStepOfCode{step_along(1, 1),  step_along(0, 1), step_along(0, -1),
                                 step_along(1, -1), step_along(2, 1), step_along(2, -1)};

std::size_t step_bytes(std::size_t length) { return (kBitsPerStep * length + 7) / 8; }

std::uint32_t read_word(std::string_view bytes) {
  std::uint32_t word = 0;
  for (const unsigned char byte : bytes.substr(0, 4)) word = word << 8 | byte;
  return word;
}

void append_word(std::string& bytes, std::uint32_t word) {
  for (int shift = 24; shift >= 0; shift -= 8) bytes += static_cast<char>(word >> shift);
}

unsigned code_at(std::string_view bits, std::size_t step) {
  unsigned code = 0;
  for (int i = 0; i < kBitsPerStep; ++i) {
    const std::size_t bit = kBitsPerStep * step + i;
    code |= (static_cast<unsigned char>(bits[bit / 8]) >> bit % 8 & 1U) << i;
  }
  return code;
}

PlacedRing next_record(ByteStream& stream, std::size_t record) {
  const std::string& name = stream.name();
  std::string_view bytes = stream.peek(kHeaderBytes);
  const Locator locate = [&](std::size_t steps) {
    return steps == 0 ? fmt::format("record {}", record)
                      : fmt::format("record {}, step {}", record, steps);
  };
  if (bytes.size() < kHeaderBytes) refuse("{}, {}: the file is cut short", name, locate(0));
  if (!bytes.starts_with(kMagic)) refuse("{}, {}: the mark CUBE is missing", name, locate(0));
  const std::size_t size = read_word(bytes.substr(4));
  const std::size_t length = read_word(bytes.substr(8));
  if (size != kCountedBytes + step_bytes(length)) {
    refuse("{}, {}: a size of {} bytes does not fit {} steps", name, locate(0), size, length);
  }
  if (length > kLongestListedRing) refuse_long_ring(name, locate(0));
  stream.skip(kHeaderBytes);
  bytes = stream.peek(step_bytes(length));
  if (bytes.size() < step_bytes(length)) refuse("{}, {}: the file is cut short", name, locate(0));

  Steps steps(length);
  for (std::size_t i = 0; i < length; ++i) {
    const unsigned code = code_at(bytes, i);
    if (code >= kStepOfCode.size()) refuse("{}, {}: {} is not a step", name, locate(i + 1), code);
    steps[i] = kStepOfCode[code];
  }
  stream.skip(step_bytes(length));
  return checked_ring(std::move(steps), name, locate);
}

}  // namespace

bool is_cube(std::string_view bytes) {
  // The top byte of the size tells a record from a title that begins with the same word.
  return bytes.starts_with(kMagic) && bytes.size() > kMagic.size() && bytes[kMagic.size()] == 0;
}

void parse_cube(ByteStream& stream, const PlacedRingSink& take) {
  for (std::size_t record = 1; !stream.peek(1).empty(); ++record) take(next_record(stream, record));
}

std::string cube_record(std::span<const Step> ring, const Point& first_vertex) {
  std::string record(kMagic);
  append_word(record, kCountedBytes + step_bytes(ring.size()));
  append_word(record, ring.size());
  for (int axis = 0; axis < 3; ++axis) append_word(record, first_vertex[axis]);

  std::vector<std::uint8_t> bits(step_bytes(ring.size()), 0xFF);
  std::size_t bit = 0;
  for (const Step step : ring) {
    const auto code = std::ranges::find(kStepOfCode, step) - kStepOfCode.begin();
    for (int i = 0; i < kBitsPerStep; ++i, ++bit) {
      if ((code >> i & 1) == 0) bits[bit / 8] ^= 1U << bit % 8;
    }
  }
  return record.append(bits.begin(), bits.end());
}

}  // namespace ielp
