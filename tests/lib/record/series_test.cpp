#include "lib/record/series.hpp"

#include <gtest/gtest.h>

namespace ielp::testing {
namespace {

TEST(Blocks, StayBoundedAndLoseNoSample) {
  std::vector<Block> blocks;
  std::vector<KeptRing> kept;
  for (int round = 0; round < 700; ++round) {
    Block measured;
    measured.rounds = 1;
    measured.length.add(round);
    measured.histogram.add(1000 - 2 * (round % 50));
    measured.snapshots = {{.length = round}};
    append_round(blocks, measured, round, 8, 4);
    keep_ring(kept, unit_square(), round, 5);

    ASSERT_LE(blocks.size(), 8U);
    ASSERT_GT(std::ssize(blocks), std::min(round, 4));
    ASSERT_LE(kept.size(), 5U);
    const Block total = merged(blocks);
    ASSERT_EQ(total.rounds, round + 1U);
    ASSERT_EQ(total.length.sum, round * (round + 1) / 2);
    const auto stride = std::max<std::uint64_t>(1, blocks[0].rounds / 4);
    for (std::size_t i = 0; i < total.snapshots.size(); ++i) {
      ASSERT_EQ(total.snapshots[i].length, static_cast<int>(i * stride));
    }
  }
  const LengthHistogram histogram = merged(blocks).histogram;
  EXPECT_EQ(histogram.first_length, 902);
  EXPECT_EQ(histogram.counts, std::vector<std::uint64_t>(50, 14));
  ASSERT_EQ(kept.size(), 3U);
  EXPECT_EQ(kept.back().round, 512U);
}

}  // namespace
}  // namespace ielp::testing
