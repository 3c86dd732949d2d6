#include <gtest/gtest.h>
#include <malloc.h>

#include "tests/lib/sampling/sampler/sampling.hpp"

namespace ielp::testing {
namespace {

std::size_t bytes_in_use() {
  const auto heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

TEST(SamplerMemory, IsAtMostAHundredBytesPerMonomer) {
  for (const int dimension : {2, 3, 4}) {
    for (const MoveSet moves : {MoveSet::tuned, MoveSet::paper}) {
      for (int m = 1000; m <= 1'000'000; m += m / 100) {
        const SamplerSettings settings = {m, 0, {dimension}, moves};
        ASSERT_LE(sampler_bytes(settings), 100U * m) << describe(settings);
      }
    }
  }
}

// Not under a sanitizer, whose allocator the C library cannot see.
TEST(SamplerMemoryStatistics, IsAsStatedAndDoesNotGrowWithTheMoves) {
  for (const SamplerSettings& settings : {SamplerSettings{8191, 0.3, {2}},
                                          {8191, 0, {3}},
                                          {8191, 0.2, {3}},
                                          {8191, 0.5, {3, 1, Topology::any}, MoveSet::scalar},
                                          {7000, 0.1, {4}},
                                          {8191, 0.2, {3, 1, Topology::any}, MoveSet::paper}}) {
    Block block;
    block.histogram.add(kShortestRing);
    block.histogram.add(settings.m / 2 * 2);

    const std::size_t before = bytes_in_use();
    const auto sampler = started(settings);
    const std::size_t held = bytes_in_use() - before;
    const auto stated = static_cast<double>(sampler_bytes(settings));
    EXPECT_NEAR(held, stated, 0.02 * stated) << describe(settings);

    sampler->run(5'000'000, settings.m, numbered_stream(0), block);
    EXPECT_EQ(bytes_in_use() - before, held) << describe(settings);
  }
}

}  // namespace
}  // namespace ielp::testing
