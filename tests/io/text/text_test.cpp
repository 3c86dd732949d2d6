#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

#include "io/text/csv.hpp"
#include "io/text/text_file.hpp"
#include "io/text/text_stream.hpp"
#include "tests/support/refusal.hpp"
#include "tests/support/scratch.hpp"

namespace ielp::testing {
namespace {

using namespace std::string_view_literals;
using ::testing::HasSubstr;

TEST(TextFile, EveryEncodingAndLineEndReadsAlike) {
  for (const std::string_view bytes :
       {"a\n1"sv, "\xEF\xBB\xBF\x61\r\n1"sv, "a\r1"sv, "\xFF\xFE\x61\0\n\0\x31\0"sv,
        "\xFE\xFF\0a\0\r\0\n\0\x31"sv, "a\0\n\0\x31\0"sv, "\0a\0\n\0\x31"sv,
        "\xFF\xFE\0\0a\0\0\0\n\0\0\0\x31\0\0\0"sv}) {
    EXPECT_EQ(decode_text(bytes, "file"), "a\n1");
  }
  EXPECT_EQ(decode_text("# caf\xE9", "file"), "# caf\u00E9");
  EXPECT_EQ(decode_text("\u00A0\u22121", "file"), " -1");
}

TEST(TextStream, PiecesMayEndAnywhere) {
  for (const std::string_view bytes :
       {"1\r\n\u22122\u00A0\U0001F600\r\r\n"sv,
        "\xFF\xFE\x31\0\r\0\n\0\x12\x22\x32\0\xA0\0\x3D\xD8\0\xDE\r\0\r\0\n\0"sv}) {
    for (std::size_t size = 4; size <= bytes.size() + 1; ++size) {
      ByteStream stream(bytes, "file");
      TextStream pieces(stream, size);
      std::string text;
      for (std::string piece = pieces.next(); !piece.empty(); piece = pieces.next()) text += piece;
      EXPECT_EQ(text, "1\n-2 \U0001F600\n\n") << size;
    }
  }
}

TEST(TextFile, RefusalsNameTheFileAndTheCause) {
  const Scratch scratch;
  EXPECT_THAT(refusal([&] { read_text(scratch.path("gone"), 9); }), HasSubstr("gone: No such"));
  EXPECT_THAT(refusal([&] { read_text(scratch.path(), 9); }), HasSubstr("is a folder"));
  EXPECT_THAT(refusal([] { read_text("/dev/zero", 1 << 20); }), HasSubstr("limit of 1 MiB"));
  EXPECT_THAT(refusal([] { decode_text("\x89HDF\0\0"sv, "x"); }), HasSubstr("not a text file"));
}

TEST(Csv, NumbersKeepEveryDigitAndTextStaysText) {
  std::ostringstream out;
  write_csv_row(out, {0.1 + 0.2, -3, -std::nan(""), "a,\"b\"", "=1+1"});
  EXPECT_EQ(out.str(), "0.30000000000000004,-3,nan,\"a,\"\"b\"\"\",'=1+1\n");
}

}  // namespace
}  // namespace ielp::testing
