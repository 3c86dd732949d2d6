#include "lib/record/series.hpp"

#include <gtest/gtest.h>

#include <random>

#include "lib/record/store_change.hpp"

namespace ielp::testing {
namespace {

TEST(Blocks, StayBoundedAndLoseNoSample) {
  std::vector<Block> blocks;
  std::vector<KeptRing> kept;
  for (int round = 0; round < 700; ++round) {
    Block measured;
    measured.rounds = 1;
    measured[kLength].add(round);
    measured.histogram.add(1000 - 2 * (round % 50));
    measured.snapshots = {{.length = round}};
    append_round(blocks, measured, round, 8, 4);
    keep_ring(kept, unit_square(), round, 5);

    ASSERT_LE(blocks.size(), 8U);
    ASSERT_GT(std::ssize(blocks), std::min(round, 4));
    ASSERT_LE(kept.size(), 5U);
    const Block total = merged(blocks);
    ASSERT_EQ(total.rounds, round + 1U);
    ASSERT_EQ(total[kLength].sum, round * (round + 1) / 2);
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

TEST(Blocks, StayEvenThroughAnyChangeThatLosesNothing) {
  std::mt19937 random(1);
  int accepted = 0;
  int refused = 0;
  int coarser = 0;
  for (int trial = 0; trial < 100; ++trial) {
    ChainRecord chain;
    Storage store{.blocks = 4, .snapshots_per_block = 2};
    bool changed = false;
    for (int round = 0; round < 300; ++round) {
      if (random() % 40 == 0) {
        const Storage wanted{2 << random() % 4, 1 << random() % 4, 0,
                             static_cast<int>(random() % 9)};
        const bool harmless = losses(chain, wanted).empty();
        ++(harmless ? accepted : refused);
        if (harmless) store = wanted;
        changed |= harmless;
      }
      Block measured;
      measured.rounds = 1;
      measured.snapshots = {{.length = round}};
      append_round(chain.blocks, measured, round, store.blocks, store.snapshots_per_block);
      keep_ring(chain.kept_rings, unit_square(), round, store.rings);

      ASSERT_TRUE(losses(chain, store).empty());
      const Block& first = chain.blocks.front();
      const bool is_coarser =
          first.rounds > spacing(round, store.blocks) ||
          first.snapshots.size() < std::min<std::uint64_t>(first.rounds, store.snapshots_per_block);
      ASSERT_TRUE(changed || !is_coarser);
      coarser += is_coarser ? 1 : 0;
      for (std::size_t i = 0; i + 1 < chain.blocks.size(); ++i) {
        ASSERT_EQ(chain.blocks[i].rounds, first.rounds);
      }
      const Block total = merged(chain.blocks);
      const std::size_t stride = first.rounds / first.snapshots.size();
      ASSERT_EQ(total.rounds, round + 1U);
      ASSERT_EQ(total.snapshots.size(), round / stride + 1);
      ASSERT_EQ(total.snapshots.back().length, static_cast<int>(round / stride * stride));
    }
  }
  EXPECT_GT(std::min({accepted, refused, coarser}), 100);
}

}  // namespace
}  // namespace ielp::testing
